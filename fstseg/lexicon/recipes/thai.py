"""`th`: the counts of the Thai National Corpus, and the words that have come since."""

import re
from pathlib import Path

from fstseg.lexicon.compounds import compounds_among
from fstseg.lexicon.recipes.lists import own_words
from fstseg.lexicon.shape_estimation import shape_of
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable
from fstseg.text.equivalents import respelled
from fstseg.text.folding import width_and_case

# Letters alone: the repetition and abbreviation signs are tokens of their own.
_THAI_WORD = re.compile("[ก-ฮะ-ฺเ-ๅ็-๎]{3,}")

_UNCOUNTED, _RECENT = 0.05, 300
_RARE = 5
_UNLISTED_NATS, _LONGEST = 2.5, 16


def current(national_corpus: Path, word_list: Path, recent: Path) -> WordTable:
    counts: dict[str, float] = {}
    for line in respelled(national_corpus.read_text("utf-8-sig")).splitlines():
        word, _, count = line.rpartition("\t")
        if word := word.strip():
            counts[word] = counts.get(word, 0) + int(count)
    listed = filter(_THAI_WORD.fullmatch, respelled(word_list.read_text("utf-8-sig")).splitlines())
    new = dict.fromkeys((word for word in listed if word not in counts), _UNCOUNTED)
    common = {word: count for word, count in counts.items() if count >= 500}
    for phrase in compounds_among(new, common | new, times=2, part=3):
        del new[phrase]
    rare = [word for word, count in counts.items() if count <= _RARE and _THAI_WORD.fullmatch(word)]
    new |= {word: max(counts.get(word, 0), _RECENT) for word in own_words(recent)}
    table = WordTable((counts | new).items(), width_and_case())
    shape = shape_of(rare, nats=_UNLISTED_NATS, longest=_LONGEST)
    table.spelling_model = SpellingModel.of([shape], table.folding)
    return table
