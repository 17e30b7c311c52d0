"""The accuracy of the built-in dictionaries."""

import fstseg
from benchmarks import corpora, peers
from benchmarks.measure import table


def run() -> None:
    zh = fstseg.load("zh")
    segmenters = {
        "`zh`": zh.segment,
        "`zh --grain coarse`": zh.using(grain="coarse").segment,
        "`zh-jieba`": fstseg.load("zh-jieba").segment,
        "jieba": peers.jieba(),
        "rjieba": peers.rjieba(),
    }
    golds = [f"sighan2005/{name}.gold.utf8" for name in corpora.BAKEOFF.values()]
    golds.append("ud/zh_gsdsimp.dev.conllu")
    rows = (
        [name, *(corpora.score(segment, gold).f for gold in golds)]
        for name, segment in segmenters.items()
    )
    table(
        "F on the bakeoff's test sets and a treebank",
        ["Segmenter", *corpora.BAKEOFF, "GSDSimp"],
        rows,
    )

    english = [
        [word.lower() for word in sentence.words if word.isalpha()]
        for sentence in corpora.sentences("ud/en_pud.conllu")
    ]
    joined = fstseg.load("en").segment_batch(map("".join, english))
    scores = [
        [
            "`ja`",
            "Japanese GSD, dev",
            corpora.score(fstseg.load("ja").segment, "ud/ja_gsd.dev.conllu").f,
        ],
        [
            "`th`",
            "Thai TUD, dev",
            corpora.score(fstseg.load("th").segment, "ud/th_tud.dev.conllu").f,
        ],
        [
            "`en`",
            "English PUD: its words in lower case, joined",
            fstseg.evaluate(english, joined).f,
        ],
    ]
    table("F in other languages", ["Dictionary", "Text", "F"], scores)
