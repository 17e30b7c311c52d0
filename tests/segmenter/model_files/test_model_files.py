"""Model files from earlier releases still open, and still give what they gave."""

import json
import lzma

import pytest
from samples import CORPUS
from segmenter.model_files.write import FOLDER, RETIRED, VARIETIES, output_of, path_of

import fstseg
from fstseg.models.registry import KINDS
from fstseg.segmenter import model_file


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_a_file_in_this_format(kind):
    assert path_of(kind).exists(), (
        "run PYTHONPATH=tests python tests/segmenter/model_files/write.py"
    )


@pytest.mark.parametrize("kept", sorted(FOLDER.glob("*.xz")), ids=lambda path: path.stem)
def test_a_kept_file_gives_the_same_words(kept, tmp_path):
    (path := tmp_path / kept.stem).write_bytes(lzma.decompress(kept.read_bytes()))
    expected = json.loads(kept.with_suffix(".json").read_text("utf-8"))
    for engine in ("native", "fst"):
        segmenter = fstseg.load(path, engine=engine)
        assert {text: output_of(segmenter, text) for text in expected} == expected
    facts = model_file.facts_of(path)
    name, version = kept.stem.removesuffix(".fstseg").split("-")
    assert (facts["kind"], facts["format"]) == ((VARIETIES | RETIRED).get(name, name), int(version))
    if name == "analyser":
        with pytest.raises(fstseg.FstsegError, match="needs a list of words"):
            fstseg.train(CORPUS, update=path)
    elif facts["kind"] in KINDS:
        assert "新词" in fstseg.train([*CORPUS, ["新词"]], update=path).lexicon
