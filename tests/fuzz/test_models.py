import copy
import math
from array import array

import pytest
from fuzz import models

import fstseg
from fstseg.errors import DamagedTablesError
from fstseg.storage import table_file


def test_damaged_models_end_in_a_result_or_a_clear_error(tmp_path):
    outcomes, findings = models.fuzz(seed=0, runs=range(40), folder=tmp_path)
    assert findings == []
    assert min(outcomes["worked"], outcomes["refused"]) > 10


def test_lost_text_is_a_finding(tmp_path, monkeypatch):
    monkeypatch.setattr(models, "damaged_file", lambda each, _: (table_file.encode(each), []))
    monkeypatch.setattr(fstseg.Segmenter, "segment", lambda *_, **__: [])
    _, [finding] = models.fuzz(seed=0, runs=[0], folder=tmp_path)
    assert "segment_natively" in finding


def written(path, kind, place, value):
    """A sample with one entry replaced. `place` is an array's name, or keys of the description."""
    description, tables = models.sample(kind, fold=True)
    description, tables = copy.deepcopy(description), dict(tables)
    if isinstance(place, str):
        tables[place] = memoryview(array(tables[place].format, [value, *tables[place][1:]]))
    else:
        parent = description
        for key in place[:-1]:
            parent = parent[key]
        parent[place[-1]] = value
    table_file.write(path, table_file.Contents(description, tables))
    return path


@pytest.mark.parametrize(
    ("kind", "place", "value", "use"),
    [
        ("phrase", "lexicon.counts", math.nan, models.list_words),
        ("phrase", "lexicon.counts", -1.0, models.list_words),
        ("unigram", "lexicon.counts", -1.0, models.segment_by_fst),
        ("phrase", ["lexicon", "unknown_cost"], 2**70, models.segment_natively),
        ("phrase", ["grammars", "list", 0, 1], "ban", models.segment_natively),
        ("unigram", ["training", "grammars", "dates", 1], 10**400, models.update),
    ],
    ids=lambda value: str(getattr(value, "__name__", value))[:24],
)
def test_what_fuzzing_found(tmp_path, kind, place, value, use):
    with pytest.raises(DamagedTablesError):
        use(written(tmp_path / "model.fstseg", kind, place, value))


def test_a_damaged_rarest_count_is_refused(tmp_path):
    description, tables = models.sample("unigram", fold=True)
    counts = memoryview(array("d", [*tables["lexicon.counts"][:-1], 0]))
    damaged = table_file.Contents(description, {**tables, "lexicon.counts": counts})
    table_file.write(path := tmp_path / "model.fstseg", damaged)
    with pytest.raises(DamagedTablesError):
        fstseg.load(path, engine="fst").segment("他")
