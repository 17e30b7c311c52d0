"""A tiny corpus that we wrote, and random ones."""

from dataclasses import replace
from random import Random
from unittest.mock import patch

from hypothesis import strategies as st

from fstseg.text.folding import Folding, width_and_case

LINES = """\
有 人 质疑 他
他 研究 生命 的 起源
研究生 在 图书馆 读书
我们 在 2024年 研究 海洋 生命
老师 问 学生 一个 问题
学生 们 喜欢 这个 图书馆
他们 的 老师 喜欢 读书
这个 问题 的 起源 很 早
有 人 在 海洋 研究所 工作
我们 的 研究生 很 喜欢 工作
他 在 1998年 问 我们 这个 问题
图书馆 有 300 个 学生
"""
CORPUS = [line.split() for line in LINES.splitlines()]


_TAGS = {
    "VERB": "有 质疑 研究 读书 问 喜欢 工作",
    "PRON": "他 我们 他们 这个",
    "PART": "的 们 个",
    "ADV": "很 早 在",
}
TAGGED_CORPUS = [
    [(word, next((tag for tag, x in _TAGS.items() if word in x.split()), "NOUN")) for word in words]
    for words in CORPUS
]

# Two subjects that share their compounds, in which a bar is where a finer standard cuts.
_SHARED = ["ได้|รับ", "ต้อง|การ", "เข้า|ใจ"], ["ความ|รู้", "ความ|คิด", "คำ|ตอบ"], ["ส่วน|ใหญ่", "ต่อ|ไป"]
SCHOOL = ["ครู", "นักเรียน", "เพื่อน"], *_SHARED, ["ที่"], ["โรงเรียน", "ห้องสมุด"]
MARKET = ["พ่อค้า", "ลูกค้า", "บริษัท"], *_SHARED, ["ที่"], ["ตลาด", "ธนาคาร"]


def thai_sentences(subject, count, *, coarse, seed=0):
    random = Random(seed)
    lines = (" ".join(map(random.choice, subject)) for _ in range(count))
    return [line.replace("|", "" if coarse else " ").split() for line in lines]


def corpora(alphabet="abc"):
    sentence = st.lists(st.text(alphabet, min_size=1, max_size=3), min_size=1, max_size=5)
    return st.lists(sentence, min_size=1, max_size=6)


def with_model(segmenter, model):
    return replace(segmenter, _pipeline=replace(segmenter._pipeline, model=model))


def by_character(tag_costs):
    return [list(tag_costs[at : at + 4]) for at in range(0, len(tag_costs), 4)]


def own_script_folding():
    """For files that are committed, which must not hold wordfreq's table of traditional forms."""
    folding = Folding.of(width_and_case().table, str.maketrans("師學問題", "师学问题"))
    return patch("fstseg.languages.chinese.forms.either_script", lambda: folding)
