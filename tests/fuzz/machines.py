"""Damage machines' files at random, and check that using them ends well.

PYTHONPATH=tests python -m fuzz.machines --seed 1 --runs 10000
"""

import logging
import random
import traceback
from collections import Counter
from functools import cache
from unittest.mock import patch

import pynini
import pywrapfst
from analysers import CHINESE_ANALYSER, att
from fuzz.models import main, watched
from fuzz.readers import damaged_bytes

import fstseg
from fstseg import FstsegError, machines
from fstseg.lexicon.regular import loading
from fstseg.lexicon.regular.transducer import IDENTITY, UNKNOWN

TEXT = "研究生命所 li abab 蓝派\0🙂"
SAMPLES = [
    CHINESE_ANALYSER,
    att("0 1 a a 0,5 ", "1 0 ε <n> 0,0 ", "1 0,0", "--", "0 1 b b 1 ", "1 0"),
    att("7 1 97 97", "1 0 98 98 2", "0 7 0 0", "0"),
    att("0 1 a", "1 2 b 0.5", "2 0 <eps>", "2 0 <U+0020>", "2"),
]
FIELDS = [
    *("", "0", "1", "2", "-1", "9" * 30, "9" * 5000, "1e999", "-1e30", "nan", "-0.5", "²", "--"),
    *("a", " ", "\0", "ε", "+N", "@0@", "<eps>", "@_SPACE_@", "<U+D800>", "<U+0000>", "a" * 2000),
    *("@U.F.x@", "@N.F.x@", "@D.F@", "@P.F@", "@C.F.x@", "@E.F.G@", IDENTITY, UNKNOWN),
]


@cache
def binary_samples():
    symbols = pynini.SymbolTable()
    for name in "<eps>", "a", "b", "+N":
        symbols.add_symbol(name)
    tagged = pynini.cross(*(pynini.accep(each, 1, token_type=symbols) for each in ("a b", "a +N")))
    tagged.closure().set_input_symbols(symbols).set_output_symbols(symbols)
    plain = machines.any_of("研究生").plus
    logs = [pynini.arcmap(plain, map_type=each) for each in ("to_log", "to_log64")]
    return [
        pywrapfst.convert(fst, layout).write_to_string()
        for fst in (tagged, plain, *logs)
        for layout in ("vector", "const")
    ]


def damaged_file(chance):
    if chance.random() < 0.4:
        data = bytearray(chance.choice(binary_samples()))
        for _ in range(chance.randint(1, 3)):
            data[chance.randrange(len(data))] = chance.choice([0, 1, 2, 0x7F, 0x80, 0xFF])
    else:
        rows = [line.split("\t") for line in chance.choice(SAMPLES).split("\n")]
        for _ in range(chance.randint(1, 3)):
            row = chance.choice(rows)
            is_symbol = len(row) > 3 and chance.random() < 0.7
            at = chance.choice([2, 3]) if is_symbol else chance.randrange(len(row) + 1)
            row[at : at + chance.choice([0, 1, 1, 1, 1])] = [chance.choice(FIELDS)]
        data = "\n".join(map("\t".join, rows)).encode()
    return damaged_bytes(bytes(data), chance) if chance.random() < 0.15 else bytes(data)


def use(path, side, fold):
    lexicon = fstseg.Lexicon.load(path, side=side, fold=fold)
    assert all(TEXT[start:end] in lexicon for start, end in lexicon.spans(TEXT))
    segmenter = fstseg.load(lexicon, grammars=[])
    words = segmenter.segment(TEXT, keep_whitespace=True)
    assert "".join(words) == TEXT
    assert segmenter.using(engine="fst").segment(TEXT, keep_whitespace=True) == words
    fstseg.explain(TEXT[:7], lexicon)


def compiled_anew(_name, _origin, _sources, build, interpret):
    return interpret(build())


def fuzz(seed, runs, folder):
    """Count how the uses end, and collect the runs that end in any other way than the two."""
    outcomes, findings = Counter(), []
    for number in runs:
        chance = random.Random(f"{seed} {number}")
        (path := folder / "machine.att").write_bytes(data := damaged_file(chance))
        try:
            # With no cache, which would fill up with entries that are never used again.
            with watched(), patch.object(loading, "cached_in_place", compiled_anew):
                use(path, chance.choice([None, "input", "output"]), chance.random() < 0.2)
            outcomes["worked"] += 1
        except FstsegError:
            outcomes["refused"] += 1
        except Exception:
            findings.append(f"run {number}: {data[:400]}\n{traceback.format_exc(limit=-2)}")
    return outcomes, findings


if __name__ == "__main__":
    logging.disable()
    main(fuzz, __doc__)
