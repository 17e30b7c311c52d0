"""Japanese."""

import re
from functools import partial
from pathlib import Path

from fstseg.languages.japanese import kanji
from fstseg.languages.recipes.shapes import shape_of
from fstseg.languages.recipes.text_costs import cost_by_common_words
from fstseg.languages.recipes.word_lists import from_wordfreq, wordfreq_vocabulary
from fstseg.languages.record import BuiltIn, Language, Vocabulary
from fstseg.text.scripts import COMMON_HAN, KANA, character_class, codes_of

_RARE = 30
_LOANWORD_NATS, _KANJI_NATS = 2.0, 3.0


def _dictionary(wordfreq: Path) -> Vocabulary:
    vocabulary = wordfreq_vocabulary(wordfreq)
    rare = "\n".join(word for word, count in vocabulary.counts.items() if count < _RARE)
    loanwords = re.findall("^[ァ-ヺー]{3,}$", rare, re.MULTILINE)
    kanji_pairs = re.findall(f"^{character_class(COMMON_HAN)}{{2}}$", rare, re.MULTILINE)
    shapes = [
        shape_of(loanwords, nats=_LOANWORD_NATS, longest=12),
        shape_of(kanji_pairs, nats=_KANJI_NATS, longest=2),
    ]
    return vocabulary._replace(shapes=shapes)


LANGUAGE = Language(
    "ja",
    "Japanese",
    scripts=["Han", "Kana"],
    is_spaced=False,
    other_tags=["jpn"],
    near_misses=["jp", "jap", "日本語"],
    # Chinese borrows the odd kana; Japanese prose is about half kana, and its headlines less.
    telling_letters="".join(map(chr, codes_of(KANA))),
    one_letter_in=20,
    foreign_letters=kanji.foreign_letters,
    evidence=kanji.evidence,
    built_ins=[
        from_wordfreq("ja", _dictionary)._replace(temperature=2.5),
        BuiltIn(
            "ja-unidic",
            ["unidic_lite"],
            "UniDic, by NINJAL: BSD",
            extra="ja-unidic",
            temperature=1.5,
        ),
        BuiltIn(
            "ja-ipadic",
            ["ipadic"],
            "IPADIC, by NAIST: its own free terms",
            extra="ja-ipadic",
            temperature=2.8,
        ),
    ],
    defaults=["ja-unidic", "ja"],
    tags={  # UniDic's and IPADIC's
        "ADJ": "形容詞 形状詞 接尾辞-形容詞的 名詞-形容動詞語幹",
        "ADP": "助詞",
        "ADV": "副詞 指示詞-副詞形態指示詞",
        "AUX": "助動詞 判定詞 形状詞-助動詞語幹 動詞-非自立 動詞-接尾",
        "CCONJ": "接続詞",
        "DET": "連体詞 指示詞-連体詞形態指示詞",
        "INTJ": "感動詞 その他-間投 フィラー",
        "NOUN": "名詞 接頭辞 接頭詞 接尾辞",
        "NUM": "名詞-数詞 名詞-数",
        "PART": "助詞-終助詞 接尾辞-形状詞的",
        "PRON": "代名詞 指示詞 名詞-代名詞",
        "PROPN": "名詞-固有名詞",
        "PUNCT": "特殊 補助記号 記号-句点 記号-読点 記号-括弧開 記号-括弧閉",
        "SCONJ": "助詞-接続助詞 助詞-準体助詞",
        "SYM": "記号 空白 特殊-記号 補助記号-一般 補助記号-ＡＡ",
        "VERB": "動詞",
    },
    encodings=["cp932", "euc-jp"],
    text_cost=partial(cost_by_common_words, "ja"),
    fonts=[
        *("Noto Sans CJK JP", "Source Han Sans", "Hiragino Sans", "Yu Gothic"),
        "FandolHei-Regular.otf",  # comes with TeX Live
    ],
)
