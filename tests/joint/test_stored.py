"""Model files: the kept ones still open, and a damaged one never crashes or hangs.

The kept files stand for users' models, so none is ever rewritten. A new format adds one:
PYTHONPATH=tests python tests/joint/test_stored.py
"""

import json
import lzma
import random
import tempfile
from collections import Counter
from pathlib import Path

import pytest
from fuzz.models import damaged_file, watched
from joint.tiny import write_corpus
from samples import own_script_folding

from fstseg import FstsegError, joint
from fstseg.joint.model import MODES
from fstseg.joint.rule_files import rule_lines
from fstseg.joint.translator import contents_of_translator, facts_of, model_of
from fstseg.storage import table_file

FOLDER = Path(__file__).parent
CURRENT = FOLDER / f"joint-{table_file.FORMAT_VERSION}.fstseg.xz"
TEXTS = ["她在家研究海洋。", "老师喜欢 Li的猫"]


def outputs(translator):
    found = (translator.using(mode=mode).translate(text) for mode in MODES for text in TEXTS)
    return [[" ".join(each.tokens), each.text, round(each.cost, 3)] for each in found]


@pytest.mark.parametrize(
    "kept", sorted({CURRENT, *FOLDER.glob("*.xz")}), ids=lambda path: path.stem
)
def test_a_kept_file_gives_the_same_translations(kept, tmp_path):
    (path := tmp_path / kept.stem).write_bytes(lzma.decompress(kept.read_bytes()))
    assert outputs(joint.load(path)) == json.loads(kept.with_suffix(".json").read_text("utf-8"))


def use(path):
    translator = joint.load(path)
    for mode in MODES:
        for each in translator.using(mode=mode).nbest(TEXTS[0], 5):
            assert "".join(each.tokens) == TEXTS[0]
    translator.machines(TEXTS[0][:3])
    list(rule_lines(model_of(translator).rules, "moses"))
    facts_of(path)


def test_damage_behind_a_valid_checksum_is_refused_or_harmless(tmp_path):
    contents, outcomes = table_file.decode(lzma.decompress(CURRENT.read_bytes())), Counter()
    for seed in range(100):
        data, _ = damaged_file(contents, random.Random(seed))
        (path := tmp_path / f"{seed}.fstseg").write_bytes(data)
        try:
            with watched():
                use(path)
            outcomes["worked"] += 1
        except FstsegError:
            outcomes["refused"] += 1
        path.unlink()
    assert min(outcomes["worked"], outcomes["refused"]) > 10


if __name__ == "__main__" and not CURRENT.exists():
    with tempfile.TemporaryDirectory() as folder, own_script_folding():
        pairs, links, _ = write_corpus(Path(folder))
        translator = joint.train(pairs, alignments=[links]).using(weights={"glues": 0.25})
    CURRENT.write_bytes(lzma.compress(table_file.encode(contents_of_translator(translator))))
    lines = ",\n ".join(json.dumps(each, ensure_ascii=False) for each in outputs(translator))
    CURRENT.with_suffix(".json").write_text(f"[{lines}]\n", "utf-8")
