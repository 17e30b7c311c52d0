"""Guo's claims, how well doubt finds true ambiguity, and what `survey` and `audit` cost."""

import tempfile
from pathlib import Path

import fstseg
from benchmarks import corpora, peers
from benchmarks.measure import FSTSEG, line_by_line, process, race, table
from fstseg.workbench.gold import GoldSurvey, Share

CLAIMS = {
    "Fragments that are gold tokens": "fragments_that_are_tokens",
    "Gold tokenizations that are critical": "gold_is_critical",
    "The same, given critical ambiguity": "gold_is_critical_when_ambiguous",
    "One tokenization per source": "one_tokenization_per_source",
}


def run() -> None:
    claims()
    doubt()
    with tempfile.TemporaryDirectory() as folder:
        survey(Path(folder, "text.txt"))
    audit()


def claims() -> None:
    results = [_closed(f"sighan2005/{name}.gold.utf8") for name in corpora.BAKEOFF.values()]
    rows = [
        [label, *(_percent(each.claims[name]) for each in results)]
        for label, name in CLAIMS.items()
    ]
    rows.append(
        ["Critically ambiguous fragments", *(f"{each.accuracy['FT'].total:,}" for each in results)]
    )
    rows += [
        [f"Accuracy of {method} on them", *(_percent(each.accuracy[method]) for each in results)]
        for method in results[0].accuracy
    ]
    seen = [each.accuracy_when_seen["memorization"] for each in results]
    rows.append(["Those seen before", *(f"{share.total:,}" for share in seen)])
    rows.append(["Accuracy of memorization on those", *map(_percent, seen)])
    table("Guo's claims, each corpus's words as its dictionary", ["", *corpora.BAKEOFF], rows)


def doubt() -> None:
    """The ranking sees only raw text. It was chosen on People's Daily; MSR is its test."""
    sets = {"People's Daily": corpora.PEOPLES_DAILY, "MSR": "sighan2005/msr.train-sample.utf8"}
    models = {name: fstseg.train(corpora.sentences(each), fast=True) for name, each in sets.items()}
    rows = []
    for (name, corpus), other in zip(sets.items(), reversed(sets), strict=True):
        gold = fstseg.survey(corpora.sentences(corpus), "zh", gold=True, examples=0).gold
        true = {text for text, ways in gold.tokenizations.items() if len(ways) > 1}
        lines = corpora.raw_lines(corpus)
        by_counts = fstseg.survey(lines, "zh", examples=0)
        rankings = (
            [each for each in by_counts.fragments if each.ambiguity != "none"],
            by_counts.doubtful,
            fstseg.survey(lines, models[other], dictionary="zh", examples=0).doubtful,
        )
        shares = (sum(each.text in true for each in ranking[:50]) / 50 for ranking in rankings)
        rows.append([name, *(f"{share:.0%}" for share in shares)])
    headings = ["", "By frequency", "By doubt, `zh` alone", "With the other corpus's model"]
    table("Of the first 50 types, those that the corpus cuts in two ways", headings, rows)


def survey(path: Path) -> None:
    """Our whole process races jieba's calls alone, with its dictionary loaded and no files."""
    lines = corpora.raw_lines(corpora.PEOPLES_DAILY)
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    command = [*FSTSEG, "survey", "-d", "zh", "-i", path]
    memory = process(*command).megabytes
    work = {"jieba": line_by_line(peers.jieba(), lines), "survey": lambda: process(*command)}
    times = race(work, passes=3)
    row = [
        times["survey"],
        times["jieba"],
        f"{times['survey'] / times['jieba']:.2f}",
        f"{memory:.0f}",
    ]
    table("`survey` of People's Daily", ["Seconds", "jieba's", "Share of jieba's", "MB"], [row])


def audit() -> None:
    calls = [["-d", "zh"], ["-d", "zh", "--add", "蓝莓派"]]
    usages = ((" ".join(call), process(*FSTSEG, "audit", *call)) for call in calls)
    rows = ([f"`{call}`", f"{time:.1f}", f"{memory:.0f}"] for call, (time, memory) in usages)
    table("`audit`", ["", "Seconds", "MB"], rows)


def _closed(corpus: str) -> GoldSurvey:
    lexicon = fstseg.Lexicon(corpora.vocabulary_of(corpus))
    return fstseg.survey(corpora.sentences(corpus), lexicon, gold=True, unit="codepoint").gold


def _percent(share: Share) -> str:
    return f"{share.count / share.total:.1%}"
