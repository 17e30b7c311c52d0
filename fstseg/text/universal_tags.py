"""The nearest Universal Dependencies tag to one of UniDic's, IPADIC's, Sejong's or jieba's.

It goes by the tag alone, where the treebanks also look at the sentence.
"""

from functools import lru_cache

_NEAREST = {
    "ADJ": "形容詞 形状詞 接尾辞-形容詞的 名詞-形容動詞語幹 VA VCN a ad ag b z",
    "ADP": "助詞 JKS JKC JKG JKO JKB JKV JKQ JX p",
    "ADV": "副詞 MAG d df dg",
    "AUX": "助動詞 形状詞-助動詞語幹 動詞-非自立 動詞-接尾 VX VCP",
    "CCONJ": "接続詞 MAJ JC c",
    "DET": "連体詞 MM",
    "INTJ": "感動詞 フィラー IC e o",
    "NOUN": "名詞 接頭辞 接頭詞 接尾辞 NNG NNB NNBC XR n ng an vn t tg s f q j",
    "NUM": "名詞-数詞 名詞-数 NR SN m mg mq",
    "PART": "助詞-終助詞 接尾辞-形状詞的 EP EF EC ETN ETM XPN XSN XSV XSA "
    "u ud ug uj ul uv uz y h k",
    "PRON": "代名詞 名詞-代名詞 NP r rg rr rz",
    "PROPN": "名詞-固有名詞 NNP nr nrfg nrt ns nt nz",
    "PUNCT": "補助記号 記号-句点 記号-読点 記号-括弧開 記号-括弧閉 SF SE SSO SSC SC w",
    "SCONJ": "助詞-接続助詞 助詞-準体助詞",
    "SYM": "記号 補助記号-一般 補助記号-ＡＡ SY",
    "VERB": "動詞 VV v vd vg vi vq",
    "X": "SL SH eng nx x",
}
_UNIVERSAL = {tag: name for name, tags in _NEAREST.items() for tag in (name, *tags.split())}


@lru_cache(maxsize=4096)
def universal_tag(tag: str) -> str | None:
    """By the most of its levels that are known. A Korean contraction goes by its first part."""
    tag = tag.partition("+")[0]
    while tag and tag not in _UNIVERSAL:
        tag = tag.rpartition("-")[0]
    return _UNIVERSAL.get(tag)
