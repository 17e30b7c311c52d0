"""A tiny MeCab dictionary with IPADIC's features, in source form and compiled."""

import csv
import struct
from collections import defaultdict

EDGE, NOUN, PARTICLE, VERB, AUXILIARY, SYMBOL, SUFFIX, NUMBER = range(8)

WORDS = """\
東京,1,1,2000,名詞,固有名詞,地域,一般,*,*,東京,トウキョウ,トーキョー
京都,1,1,2000,名詞,固有名詞,地域,一般,*,*,京都,キョウト,キョート
東,1,1,3500,名詞,一般,*,*,*,*,東,ヒガシ,ヒガシ
都,1,1,4000,名詞,一般,*,*,*,*,都,ミヤコ,ミヤコ
都,6,6,2500,名詞,接尾,地域,*,*,*,都,ト,ト
に,2,2,500,助詞,格助詞,一般,*,*,*,に,ニ,ニ
は,2,2,500,助詞,係助詞,*,*,*,*,は,ハ,ワ
を,2,2,500,助詞,格助詞,一般,*,*,*,を,ヲ,ヲ
の,2,2,500,助詞,連体化,*,*,*,*,の,ノ,ノ
も,2,2,500,助詞,係助詞,*,*,*,*,も,モ,モ
もも,1,1,2500,名詞,一般,*,*,*,*,もも,モモ,モモ
すもも,1,1,2500,名詞,一般,*,*,*,*,すもも,スモモ,スモモ
うち,1,1,2500,名詞,非自立,副詞可能,*,*,*,うち,ウチ,ウチ
猫,1,1,2500,名詞,一般,*,*,*,*,猫,ネコ,ネコ
住む,3,3,2500,動詞,自立,*,*,五段・マ行,基本形,住む,スム,スム
行き,3,3,2600,動詞,自立,*,*,五段・カ行促音便,連用形,行く,イキ,イキ
行き,6,6,2400,名詞,接尾,地域,*,*,*,行き,ユキ,ユキ
買っ,3,3,2500,動詞,自立,*,*,五段・ワ行促音便,連用タ接続,買う,カッ,カッ
た,4,4,500,助動詞,*,*,*,特殊・タ,基本形,た,タ,タ
ます,4,4,500,助動詞,*,*,*,特殊・マス,基本形,ます,マス,マス
円,6,6,1500,名詞,接尾,助数詞,*,*,*,円,エン,エン
。,5,5,200,記号,句点,*,*,*,*,。,。,。
",",5,5,200,記号,読点,*,*,*,*,",",*,*
\u3000,5,5,200,記号,空白,*,*,*,*,\u3000,\u3000,\u3000
"""
UNKNOWN = """\
DEFAULT,5,5,4000,記号,一般,*,*,*,*,*
SPACE,5,5,4000,記号,空白,*,*,*,*,*
KANJI,1,1,7000,名詞,一般,*,*,*,*,*
HIRAGANA,1,1,9000,名詞,一般,*,*,*,*,*
KATAKANA,1,1,5000,名詞,一般,*,*,*,*,*
ALPHA,1,1,5000,名詞,固有名詞,組織,*,*,*,*
NUMERIC,7,7,3000,名詞,数,*,*,*,*,*
"""
CHARACTERS = """\
# name, invoke, group, length
DEFAULT 0 1 0
SPACE 0 1 0
KANJI 0 0 2
HIRAGANA 0 1 2
KATAKANA 1 1 2
ALPHA 1 1 0
NUMERIC 1 1 0

0x0020 SPACE  # skipped
0x0009..0x000A SPACE
0x0030..0x0039 NUMERIC
0x0041..0x005A ALPHA
0x0061..0x007A ALPHA
0x3041..0x309F HIRAGANA
0x30A1..0x30FF KATAKANA
0x30FC KATAKANA HIRAGANA
0x4E00..0x9FFF KANJI
"""
_GOOD = {
    *((EDGE, NOUN), (EDGE, NUMBER), (NOUN, PARTICLE), (NOUN, SUFFIX), (NUMBER, SUFFIX)),
    *((SUFFIX, PARTICLE), (PARTICLE, NOUN), (PARTICLE, VERB), (PARTICLE, NUMBER)),
    *((VERB, AUXILIARY), (VERB, SYMBOL), (AUXILIARY, SYMBOL)),
    *((each, EDGE) for each in (NOUN, VERB, AUXILIARY, SYMBOL, SUFFIX)),
}
MATRIX = [[-500 if (right, left) in _GOOD else 1500 for left in range(8)] for right in range(8)]
SENTENCES = [
    "東京都に住む。",
    "すもももももももものうち",
    "猫はiPhoneを 980円 買った😀",
    "京都行きの\u3000\u3000バスに行きます",
]


def write_source(folder, *, encoding="utf-8", **changed):
    """`matrix` is indexed by the right id before, then the left id after."""
    parts = {"words": WORDS, "unknown": UNKNOWN, "characters": CHARACTERS, "matrix": MATRIX}
    parts |= changed
    matrix = parts["matrix"]
    cells = (f"{r} {c} {cost}\n" for r, row in enumerate(matrix) for c, cost in enumerate(row))
    files = {
        "words.csv": parts["words"],
        "unk.def": parts["unknown"],
        "char.def": parts["characters"],
        "matrix.def": f"{len(matrix)} {len(matrix[0])}\n{''.join(cells)}",
        "dicrc": f"cost-factor = 800\nbos-feature = BOS/EOS\nconfig-charset = {encoding}\n",
    }
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode(encoding))
    return folder


def write_compiled(folder, *, encoding="utf-8"):
    folder.mkdir(exist_ok=True)
    costs = [MATRIX[right][left] for left in range(8) for right in range(8)]
    (folder / "matrix.bin").write_bytes(struct.pack("<2H64h", 8, 8, *costs))
    (folder / "sys.dic").write_bytes(word_file(WORDS, 0, encoding))
    (folder / "unk.dic").write_bytes(word_file(UNKNOWN, 2, encoding))
    (folder / "char.bin").write_bytes(_character_file())
    (folder / "dicrc").write_text("cost-factor = 800\nbos-feature = BOS/EOS\n")
    return folder


def word_file(lines, kind, encoding="utf-8", ids=8):
    homographs = defaultdict(list)
    for line in lines.split("\n")[:-1]:
        [[surface, left, right, cost, *_]] = csv.reader([line])
        features = line.partition(f",{left},{right},{cost},")[2]
        homographs[surface.encode(encoding, "surrogateescape")].append(
            (int(left), int(right), int(cost), features)
        )
    entries, features, values = b"", b"", {}
    for key in sorted(homographs):
        values[key] = (len(entries) // 16 << 8) + len(homographs[key])
        for left, right, cost, text in homographs[key]:
            entries += struct.pack("<3Hh2I", left, right, 0, cost, len(features), 0)
            features += text.encode(encoding) + b"\0"
    trie = _double_array(values)
    size = 72 + len(trie) + len(entries) + len(features)
    sizes = len(entries) // 16, ids, ids, len(trie), len(entries), len(features)
    header = struct.pack("<10I32s", size ^ 0xEF718F77, 102, kind, *sizes, 0, encoding.encode())
    return header + trie + entries + features


def _double_array(values):
    units, bases = {0: (0, 0)}, set()

    def place(prefix):
        codes = {
            key[len(prefix)] + 1 if key != prefix else 0 for key in values if key.startswith(prefix)
        }
        base = 1
        while base in bases or any(base + code in units for code in codes):
            base += 1
        bases.add(base)
        units.update(dict.fromkeys(base + code for code in codes))
        for code in sorted(codes):
            child = place(prefix + bytes([code - 1])) if code else -values[prefix] - 1
            units[base + code] = child, base
        return base

    units[0] = place(b""), 0
    return b"".join(struct.pack("<iI", *units.get(at, (0, 0))) for at in range(max(units) + 258))


def _character_file():
    rows = [fields for line in CHARACTERS.split("\n") if (fields := line.partition("#")[0].split())]
    rules = {row[0]: [int(each) for each in row[1:]] for row in rows if row[0][:2] != "0x"}
    names = list(rules)

    def packed(categories):
        invoke, group, length = rules[categories[0]]
        mask = sum(1 << names.index(each) for each in categories)
        return mask | names.index(categories[0]) << 18 | length << 26 | group << 30 | invoke << 31

    table = [packed(["DEFAULT"])] * 0xFFFF
    for span, *categories in rows[len(rules) :]:
        first, last = (int(each, 16) for each in (span.split("..") * 2)[:2])
        table[first : last + 1] = [packed(categories)] * (last + 1 - first)
    header = struct.pack("<I", len(names)) + b"".join(n.encode().ljust(32, b"\0") for n in names)
    return header + struct.pack("<65535I", *table)
