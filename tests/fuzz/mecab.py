"""Damage a MeCab dictionary's files, or its entry in the cache, and check that using it ends well.

PYTHONPATH=tests python -m fuzz.mecab --seed 1 --runs 10000

`make fuzz` runs this with the extensions built under AddressSanitizer.
"""

import os
import random
import shutil
import struct
import traceback
from collections import Counter
from unittest.mock import patch

from fuzz.lattices import query
from fuzz.models import EDGES, check, main, watched
from mecab_dictionary import SENTENCES, word_file, write_compiled, write_source

import fstseg
from fstseg import FstsegError
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.segmenter.tagging import mecab_output

USER_WORDS = "東京タワー,1,1,1000,名詞,固有名詞,一般,*,*,*,東京タワー,*,*\n"
PIECES = [b"", b",", b'"', b"\n", b"\0", b"-1", b"99999999999", b"0x", b"..", b"#", b"\xff", b"%"]


def fuzz(seed, runs, folder):
    """Count how the uses end, and collect the runs that end in any other way than the two."""
    outcomes, findings = Counter(), []
    forms = [write_compiled(folder / "compiled"), write_source(folder / "source")]
    (forms[0] / "user").write_bytes(word_file(USER_WORDS, 1))
    (forms[1] / "user").write_text(USER_WORDS.replace("1,1,", ",,"), "utf-8")
    fstseg.load(forms[0]).segment("")
    for number in runs:
        chance, copy = random.Random(f"{seed} {number}"), folder / "damaged"
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(chance.choice(forms), copy)
        path = chance.choice(sorted(copy.iterdir()))
        try:
            with patch.dict(os.environ, FSTSEG_CACHE=str(copy / "cache")), watched():
                if chance.random() < 0.2:  # an entry is mapped with no look at its checksum
                    fstseg.load(copy)
                    [path] = (copy / "cache").glob("mecab-*")
                path.write_bytes(damaged(path.read_bytes(), chance))
                use(copy)
            outcomes["worked"] += 1
        except FstsegError:
            outcomes["refused"] += 1
        except Exception:
            findings.append(f"run {number}: {path.name}\n{traceback.format_exc(limit=-2)}")
    return outcomes, findings


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 8])):
        # Headers are short, and the tables that matter lie at one end or the other.
        reach = min(len(data), chance.choice([80, 8_000, len(data)])) + 1
        at, how = chance.randrange(reach), chance.random()
        at = len(data) - at if chance.random() < 0.3 else at
        if how < 0.05:
            del data[at:]
        elif how < 0.3:
            data[at : at + chance.randrange(3)] = chance.choice(PIECES)
        elif how < 0.6 and at < len(data):
            data[at] ^= 1 << chance.randrange(8)
        elif at + 4 <= len(data):
            struct.pack_into("<I", data, at - at % 4, chance.choice(EDGES) % 2**32)
    return data


def use(folder):
    segmenter = (
        fstseg.load(folder).with_words(folder / "user").with_words(["猫は"], remove=["東京"])
    )
    texts = ["", "東京タワー", *SENTENCES]
    check(segmenter, texts)
    check(segmenter.using(engine="fst"), texts[:3])
    for text in texts:
        assert [word.text for word in segmenter.tag(text)] == segmenter.segment(text)
        mecab_output(pipeline_of(segmenter), text)
        query(segmenter.lattice(text), random.Random(0))
    assert all(count > 0 for count in segmenter.lexicon.counts.values())


if __name__ == "__main__":
    main(fuzz, __doc__)
