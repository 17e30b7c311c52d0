from collections import Counter
from math import exp, log

import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import CORPUS

from fstseg import FstsegError
from fstseg.learning.ngram.arpa import read_arpa, write_arpa
from fstseg.learning.ngram.estimation import estimate
from fstseg.runtime.tables.ngram import NGRAM_SCALE, SENTENCE_START

sentences = st.lists(st.lists(st.sampled_from("abcd"), max_size=6), min_size=1, max_size=12)

ARPA = """\\data\\
ngram 1=4
ngram 2=2

\\1-grams:
-99\t<s>\t-0.5
-1\t</s>
-0.3\t研\t-0.25
-2\tb

\\2-grams:
-0.1\t<s> 研
-0.2\t研 b

\\end\\
"""


def kneser_ney(corpus, order):
    """Chen and Goodman's definition, recursively."""
    padded = [["<s>", *words, "</s>"] for words in corpus]
    raw = Counter(
        tuple(words[at : at + n])
        for words in padded
        for n in range(1, order + 1)
        for at in range(len(words) - n + 1)
    )
    del raw["<s>",]
    counts = {
        gram: times if len(gram) == order or gram[0] == "<s>" else sum(g[1:] == gram for g in raw)
        for gram, times in raw.items()
    }

    def discount(n, count):
        seen = Counter(times for gram, times in counts.items() if len(gram) == n)
        amounts = [0.5, 1, 1.5]
        if all(seen[k] for k in (1, 2, 3, 4)):
            y = seen[1] / (seen[1] + 2 * seen[2])
            estimated = [k - (k + 1) * y * seen[k + 1] / seen[k] for k in (1, 2, 3)]
            amounts = estimated if min(estimated) > 0 else amounts
        return [0, *amounts][min(count, 3)]

    def probability(word, history):
        lower = (
            probability(word, history[1:])
            if history
            else 1 / (len({*"".join(map("".join, corpus))}) + 2)
        )
        after = {gram[-1]: times for gram, times in counts.items() if gram[:-1] == history}
        if not after:
            return lower
        n, count = len(history) + 1, after.get(word, 0)
        left = sum(discount(n, times) for times in after.values())
        return (count - discount(n, count) + left * lower) / sum(after.values())

    return probability


@given(sentences, st.integers(1, 4), st.lists(st.sampled_from("abcdx"), max_size=6))
def test_estimation_is_modified_kneser_ney(corpus, order, words):
    probability, padded = kneser_ney(corpus, order), ["<s>", *words, "</s>"]
    expected = sum(
        -log(probability(padded[at], tuple(padded[max(0, at - order + 1) : at])))
        for at in range(1, len(padded))
    )
    assert estimate(corpus, order).sentence_cost(words) == pytest.approx(expected, abs=1e-3)


@given(sentences, st.integers(1, 4))
def test_every_state_is_a_distribution(corpus, order):
    table = estimate(corpus, order).table
    words = set(range(table.word_count)) - {SENTENCE_START}
    for state in range(table.size):
        total = sum(exp(-table.step(state, word)[0] / NGRAM_SCALE) for word in words)
        assert total == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("order", [1, 2, 3, 5])
def test_arpa_files_read_back(tmp_path, order):
    model = estimate(CORPUS, order)
    write_arpa(model, tmp_path / "words.arpa")
    assert read_arpa(tmp_path / "words.arpa").tables == model.tables


def test_reading_backs_off_and_supplies_an_unknown_word(tmp_path):
    (tmp_path / "words.arpa").write_text("a note\n" + ARPA, "utf-16", newline="\r\n")
    model = read_arpa(tmp_path / "words.arpa")
    in_tens = [model.sentence_cost(words) / log(10) for words in ("研b", "研研", "x")]
    assert in_tens == pytest.approx([0.1 + 0.2 + 1, 0.1 + 0.55 + 1.25, 2.5 + 1], abs=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "", "not an ARPA file"),
        ("\\end\\", "", "truncated"),
        ("2=2", "2=3", r"declares \[4, 3\]"),
        ("-0.2\t研 b", "-0.2\t研 c", "'c' is not among"),
        ("-0.2\t研 b", "-0.2\t<s> 研", "listed twice"),
        ("-0.2\t研 b", "-0,2\t研 b", "line 13"),
        ("-0.2\t研 b", "nan\t研 b", "line 13"),
    ],
)
def test_a_bad_arpa_file_is_refused(tmp_path, old, new, message):
    (tmp_path / "bad.arpa").write_text(ARPA.replace(old, new), "utf-8")
    with pytest.raises(FstsegError, match=message):
        read_arpa(tmp_path / "bad.arpa")
