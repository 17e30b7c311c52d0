"""Damage sample files at random, and check that the readers end in sound results or FstsegError.

python tests/fuzz/readers.py --seed 1 --runs 100000
"""

import argparse
import bz2
import gzip
import io
import json
import logging
import lzma
import math
import random
import sys
import tempfile
import traceback
import zipfile
from collections import Counter
from functools import partial
from pathlib import Path

import openpyxl

from fstseg import FstsegError, limits
from fstseg.cli.output.file_reports import file_report
from fstseg.lexicon import formats
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.text import corpus
from fstseg.text.boundary import Boundary
from fstseg.text.files import read_blocks
from fstseg.workbench.file_facts import facts_of

SAMPLES = [
    "研究\n生命\nSan José\nC#\n[微笑]\na\\b\n",
    "word count\n研究 12 vn\n生命 1,234\n蓝莓派 n 5\n起源 nz\n研究 0\n",
    'My words\n\nid;word;count\n1;研究;1.234,5\n2;"a;b";7\n3;NA;\n;Total;1241,5\n',
    'sep=,\nword,count,note\n研究,"1,234","two\nlines"\n007,1e3,x\n',
    "研究\t5\n生命\t2.5\n起源\n",
    "  12 研究\n   7 San José\n",
    '東京,1,1,3003,名詞,固有名詞\n"1,2",2,2,-200,名詞,数\n　,9,9,1287,記号,空白\n',
    "a\\u002cb,1,1,5,A\\u002cB" + ",*" * 13 + "\n都,-1,-1,0,都" + ",*" * 13 + "\n",
    "# note\n學習 学习 [xue2 xi2] /to learn/\n生命 生命 [sheng1 ming4] /life/\n",
    "---\nname: x\ncolumns:\n  - text\n  - weight\n...\n# note\n研究\t12\n生命\t5%\n",
    "3\nwork/AB po:verb\nand\\/or\ncafé\n",
    "# 2\n蓝莓派 n 5 v 2\n紫薯糕\tuserDefine\t9\n小米 11 5 nz\n芋圆 NN\n",
    "No.,Pinyin,Hanzi,POS\n1,yan jiu,研究,v\n2,pai,派,n\n",
    "cost,index_form,left_id,right_id,headword\n5,tv,1,1,TV\n0,都,-1,-1,\n",
    "\\_sh v3.0\n\\lx ກິນ\n\\ps v\n\\se ກິນເຂົ້າ\n",
    "A\\&B/名詞/えー \\ /空白 1\\/2/数\n",
    "ไป/VERB| |ตลาด/NOUN|\n",
    "研究  生命　起源\n\n他 是 研究生\n",
    "ฉัน|รัก|<NE>ไทย</NE>| |มาก|||\nเขา|ไป\n",
    "研究/生命/\\//起源\n他 / 是\n",
    "19980101-01-001-001/m [中央/n 电台/n]nt //w 1/2/m\n他/r 是/v\n",
    "# text = don't go\n1-2\tdon't" + "\t_" * 8 + "\n1\tdo" + "\t_" * 8 + "\n2\tn't" + "\t_" * 8
    + "\n2.1\tx" + "\t_" * 8 + "\n3\tgo" + "\t_" * 7 + "\tSpaceAfter=No\n\n",
    "研\tB\n究\tM\n生\tE\n \tS\n\n他\tB\n们\tI\n",
    "東-京/名詞|に|行 く\n\\--a|b?c\n",
    '{"text": "ab c", "tokens": [{"text": "ab"}, {"text": "c"}]}\n["a", "b"]\n',
    '["\\ud842\\udfb7", "\\u7814\\u7a76"]\n',
    "\\ud842\\udfb7\\u{20bb7},1,1,5" + ",*" * 14 + "\n",
    "猫\t名詞,一般,*,*,*,*,猫,ネコ,ネコ\n　\t記号,空白\nX\t名詞,一般\nEOS\nEOS\n",
    "* 0 -1D\n猫\tネコ\t猫\t名詞-一般\t\t\nだ\tダ\tだ\t助動詞\t特殊\t基本形\nEOS\n",
    "1\thọc_sinh\tN\n2\tđược\tV\n3\t.\tCH\n\n1\tđi\tV\n2\thọc\tV\n",
    "អ្នក~គ្រូ/NN မြန်မာ/n|စာ/n San José/ns\n",
    "1\t4.500\t研究/v/生命/n\n1\t7.500\t研究生/n/命/n\n",
    "推し活,カスタム名詞,オシカツ\n関西空港,関西 空港,カンサイ クウコウ,名詞\n",
    "당근마켓\tNNP\t0.0\n헐\tIC\n",
]  # fmt: skip

SPLINTERS = [
    *'\t\n\r ,;|/\\"#-[]{}._:01%，　\xa0\0\x1c\x85\u2028\ufeff²٣𠮷é',
    *("\n\n", "...", "---", "1e999", "9" * 400, "9" * 5000, "-1", "nan", "1.234", "\\ud800"),
    *("\\u{110000}", "word", "count", "cost", "Total", "sep=", "B", "O", "[" * 2000, "```"),
]
ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gb18030", "big5", "cp932", "cp874"]
STATED_ENCODINGS = [*ENCODINGS, "utf-7", "iso-2022-jp", "idna", "punycode", "hex", "", "a\0"]
COMPRESSORS = [partial(gzip.compress, mtime=0), bz2.compress, partial(lzma.compress, preset=0)]


def fuzz(seed, runs, folder):
    """Count how the readers end, and collect the runs that end in any other way than the two."""
    outcomes, findings = Counter(), []
    for run in range(runs):
        chance = random.Random(f"{seed} {run}")
        path = folder / chance.choice(["file.txt", "file.csv", "file.tsv", "file.dic"])
        path.write_bytes(damaged_file(chance))
        encoding = chance.choice(STATED_ENCODINGS) if chance.random() < 0.05 else None
        for check, names in CHECKS:
            format = chance.choice(names) if chance.random() < 0.3 else None
            try:
                check(path, format, encoding)
                outcomes["read"] += 1
            except FstsegError:
                outcomes["refused"] += 1
            except Exception:
                call = f"{check.__name__}({path.read_bytes()[:300]}, {format!r}, {encoding!r})"
                findings.append(f"run {run}: {call}\n{traceback.format_exc(limit=-2)}")
    return outcomes, findings


def damaged_file(chance):
    text = damaged_text(chance.choice(SAMPLES), chance)
    kind = chance.random()
    if kind < 0.02:
        data = workbook(text, chance)
    else:
        data = text.encode(chance.choice(ENCODINGS) if kind < 0.2 else "utf-8", "replace")
    if chance.random() < 0.05:
        data = chance.choice(COMPRESSORS)(data)
    return damaged_bytes(data, chance) if chance.random() < 0.15 else data


def damaged_text(text, chance):
    for _ in range(chance.randrange(5)):
        start = chance.randint(0, len(text))
        end = start + chance.choice([0, 0, 1, 1, 3, 10, len(text)])
        other = chance.choice(SAMPLES)
        pieces = ["", chance.choice(SPLINTERS), chance.choice(SPLINTERS), text[start:end] * 2]
        pieces.append(other[chance.randrange(len(other)) :][: chance.randrange(30)])
        text = text[:start] + chance.choice(pieces) + text[end:]
    return text


def damaged_bytes(data, chance):
    start = chance.randint(0, len(data))
    end = start + chance.choice([0, 1, 1, 4, len(data)])
    return data[:start] + chance.randbytes(chance.randrange(3)) + data[end:]


def workbook(text, chance):
    """A workbook with a sound archive around one part that may be damaged."""
    book, saved, result = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for line in text.split("\n"):
        if chance.random() < 0.1:
            book.active = book.create_sheet()
        cells = line.replace(",", " ").split()[:20]
        book.active.append([cell for cell in cells if cell.isprintable()])
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(result, "w") as target:
        # The properties hold the time of saving, which would make runs differ.
        parts = [name for name in source.namelist() if name != "docProps/core.xml"]
        victim = chance.choice([*parts, *[None] * len(parts)])
        for name in parts:
            part = source.read(name)
            target.writestr(
                zipfile.ZipInfo(name), damaged_bytes(part, chance) if name == victim else part
            )
    return result.getvalue()


def check_text(path, _, encoding):
    for block in read_blocks(path, encoding=encoding):
        assert block.endswith("\n") and "\r" not in block
        block.encode()


def check_dictionary(path, format, encoding):
    for word, count in formats.read_dictionary(path, format=format, encoding=encoding).items():
        assert word == word.strip() and 0 < len(word) <= limits.WORD_LENGTH
        assert count is None or 0 <= count < math.inf
        word.encode()


def check_corpus(path, format, encoding):
    for sentence in corpus.read_corpus(path, format=format, encoding=encoding, keep_tags=True):
        text, boundaries, words = sentence.text, sentence.boundaries, sentence.words
        assert text.strip() and sentence.line > 0 and len(boundaries) == len(text) + 1
        assert boundaries[0] == boundaries[-1] == Boundary.YES
        assert sentence.is_partial or "".join("".join(words).split()) == "".join(text.split())
        assert all(len(each) == len(words) for each in (sentence.tags, sentence.lemmas) if each)
        text.encode()


def check_facts(path, word_column, encoding):
    """`fstseg info` skips bad lines, so it reads on where the others stop."""
    facts = facts_of(path, ReadingOptions(None, encoding, word_column), None)
    file_report(facts, skips_bad_lines=False).encode()
    json.dumps(facts, allow_nan=False)


CHECKS = [
    (check_text, [None]),
    (check_dictionary, formats.FORMATS),
    (check_corpus, corpus.FORMATS),
    (check_facts, ["word", "2"]),
]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--runs", type=int, default=20_000)
    options = parser.parse_args()
    logging.disable()
    with tempfile.TemporaryDirectory() as folder:
        outcomes, findings = fuzz(options.seed, options.runs, Path(folder))
    print(*findings, f"{dict(outcomes)}, {len(findings)} findings", sep="\n")
    sys.exit(bool(findings))


if __name__ == "__main__":
    main()
