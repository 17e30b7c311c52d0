"""Damage model files behind a valid checksum, and check that using them ends well.

PYTHONPATH=tests python -m fuzz.models --seed 1 --runs 10000

`make fuzz` runs this with the extensions built under AddressSanitizer.
"""

import argparse
import copy
import faulthandler
import math
import random
import signal
import sys
import tempfile
import traceback
import warnings
from array import array
from collections import Counter
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from unittest.mock import patch

from command import run
from fuzz.lattices import query
from samples import CORPUS
from segmenter.model_files.write import RETIRED, TEXTS, VARIETIES, made, with_everything

import fstseg
from fstseg import FstsegError
from fstseg.models import registry
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.segmenter.storage import contents_of_segmenter
from fstseg.segmenter.tagging import mecab_output
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents

EDGES = [0, 1, -1, 2, 255, 0x7FFF, 0xD800, 0xFFFF, 0x10FFFF, 0x110000, 1 << 24, 2**31 - 1, -(2**31)]
REALS = [0.0, -1.0, 0.5, 5e-324, 1e308, math.inf, -math.inf, math.nan]
VALUES = [
    *(*EDGES, *REALS, 10**400, None, True, [], {}, [[]], ["a"], [1, 2, 3], {"a": 1}),
    *("", " ", "a", "\ud800", "研究", "force", "glue", "offer", "ban", "forward", "backward"),
    *("shortest", "simple", "compatible", *registry.KINDS),
]
CPU_SECONDS = 20


def fuzz(seed, runs, folder):
    """Count how the uses end, and collect the runs that end in any other way than the two."""
    outcomes, findings = Counter(), []
    for number in runs:
        chance = random.Random(f"{seed} {number}")
        kind = chance.choice([*sorted(registry.KINDS), *VARIETIES, *RETIRED])
        data, changes = damaged_file(sample(kind, fold=chance.random() < 0.1), chance)
        (path := folder / "damaged.fstseg").write_bytes(data)
        for use in USES:
            try:
                with watched():
                    use(path)
                outcomes["worked"] += 1
            except FstsegError:
                outcomes["refused"] += 1
                if use is USES[0]:
                    break
            except Exception:
                call = f"{use.__name__}, {kind}, {changes!a:.200}"
                findings.append(f"run {number}: {call}\n{traceback.format_exc(limit=-2)}")
                break
    return outcomes, findings


@contextmanager
def watched():
    """Make a hang an error, and give each array its own memory, whose ends the sanitizer guards."""

    def apart(*arguments, original=table_file._array):
        table = original(*arguments)
        return memoryview(array(table.format, table.tolist()))

    def give_up(*_):
        raise RuntimeError("it hangs")

    previous = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    try:
        with patch.object(table_file, "_array", apart), warnings.catch_warnings(action="error"):
            yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@cache
def sample(kind, *, fold):
    segmenter = with_everything(made(kind, fold=fold))
    return table_file.decode(table_file.encode(contents_of_segmenter(segmenter)))


def damaged_file(contents, chance):
    description, tables = copy.deepcopy(contents.description), dict(contents.tables)
    changes = []
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        if chance.random() < 0.35:
            changes.append(damage_description(description, chance))
        else:
            # Choosing the part first keeps the grammars' many arrays from taking most turns.
            part = chance.choice(sorted({name.split(".")[0] for name in tables}))
            name = chance.choice(sorted(name for name in tables if name.startswith(part)))
            tables[name] = memoryview(damaged_array(tables[name], chance))
            changes.append(name)
    data = table_file.encode(Contents(description, tables))
    if chance.random() < 0.05:
        header = data[: 8 + int.from_bytes(data[:8], "little")]
        digits = [at for at, byte in enumerate(header) if chr(byte) in "0123456789"]
        data[chance.choice(digits)] = chance.choice(b"0123456789-")
        changes.append("header")
    table_file.seal(data)
    return data, changes


def places_in(tree):
    for key in sorted(tree) if isinstance(tree, dict) else range(len(tree)):
        yield tree, key
        if isinstance(tree[key], dict | list):
            yield from places_in(tree[key])


def damage_description(description, chance):
    parent, key = chance.choice(list(places_in(description)))
    if chance.random() < 0.15:
        del parent[key]
        return key
    alike = [value for value in VALUES if type(value) is type(parent[key])]
    parent[key] = copy.deepcopy(chance.choice(alike if chance.random() < 0.6 else VALUES))
    return key, parent[key]


def damaged_array(table, chance):
    items, how = array(table.format, table.tobytes()), chance.random()
    if how < 0.05:
        other = array(chance.choice(sorted(table_file._ITEM_FORMATS.values())))
        other.frombytes(table.tobytes()[: table.nbytes - table.nbytes % other.itemsize])
        return other
    if not items:
        return array(items.typecode, chance.choices([0, 32, 97, 127], k=3))
    if how < 0.15:
        size = chance.choice([1, 3, 4, len(items)])
        return items[:-size] if chance.random() < 0.6 else items + items[-size:]
    for _ in range(chance.choice([1, 1, 1, 2, 8])):
        at = chance.randrange(len(items))
        near = [
            items[at] + 1,
            items[at] - 1,
            chance.choice(items),
            chance.choice(items),
            len(items),
        ]
        edges = REALS if items.typecode == "d" else EDGES
        value = chance.choice(near if chance.random() < 0.6 else edges)
        if items.typecode != "d":
            wrapped = (value % 256**items.itemsize).to_bytes(items.itemsize, sys.byteorder)
            [value] = array(items.typecode, wrapped)
        items[at] = value
    return items


def check(segmenter, texts):
    for text in texts:
        words = segmenter.segment(text, keep_whitespace=True)
        assert "".join(words) == text and all(words)


def segment_natively(path):
    segmenter = fstseg.load(path)
    texts = ["", "他", *TEXTS, "".join(map("".join, CORPUS))]
    for method in ("best", "forward", "backward", "shortest"):
        check(segmenter.using(method=method), texts)
    for algorithm in segmenter._pipeline.model.algorithms:
        check(segmenter.using(algorithm=algorithm), texts)


def segment_by_fst(path):
    check(fstseg.load(path, engine="fst"), ["".join(TEXTS)])


def query_lattice(path):
    segmenter, chance = (
        fstseg.load(path).with_words(["海洋生命"], remove=["老师"]),
        random.Random(0),
    )
    others = (segmenter.using(algorithm=each) for each in segmenter._pipeline.model.algorithms)
    for each in segmenter, segmenter.using(method="forward"), *others:
        for text in "", *TEXTS:
            query(each.lattice(text), chance)


def build_machine(path):
    segmenter = fstseg.load(path)
    if segmenter._pipeline.model.kind == "phrase":
        segmenter = segmenter.using(algorithm="compatible")
    segmenter.fst(TEXTS[0][:7])


def add_words(path):
    mine = fstseg.load(path).with_words(
        {"海洋生命": 3, "Li": None}, force=["问一"], remove=["老师"]
    )
    check(mine, TEXTS)


def tag(path):
    segmenter = fstseg.load(path)
    for text in TEXTS:
        assert [word.text for word in segmenter.tag(text)] == segmenter.segment(text)
        mecab_output(pipeline_of(segmenter), text)


def list_words(path):
    assert all(0 < count < math.inf for count in fstseg.Lexicon.load(path).counts.values())


def describe(path):
    assert {run("info", path).code, run("info", path, "--json").code} <= {0, 2}


def update(path):
    fstseg.train(CORPUS[:2], update=path).save(path.with_name("updated.fstseg"))
    check(fstseg.load(path.with_name("updated.fstseg")), TEXTS)


USES = [
    *(segment_natively, segment_by_fst, query_lattice, build_machine),
    *(add_words, tag, list_words, describe, update),
]


def main(fuzz=fuzz, description=__doc__):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--first", type=int, default=0, help="the run to start at")
    parser.add_argument("--runs", type=int, default=2_000)
    options = parser.parse_args()
    faulthandler.enable()
    with tempfile.TemporaryDirectory() as folder:
        print(f"Fuzzing {Path(fstseg.__file__).parent}.")
        print(f"A crash will leave its file in {folder}", flush=True)
        runs = range(options.first, options.first + options.runs)
        outcomes, findings = fuzz(options.seed, runs, Path(folder))
    print(*findings, f"{dict(outcomes)}, {len(findings)} findings", sep="\n")
    sys.exit(bool(findings))


if __name__ == "__main__":
    main()
