"""English."""

from pathlib import Path

from fstseg.languages.recipes.word_lists import from_wordfreq, own_words, wordfreq_vocabulary
from fstseg.languages.record import BuiltIn, Language, Vocabulary
from fstseg.text.folding import width_and_case


def _dictionary(wordfreq: Path) -> Vocabulary:
    from fstseg.languages.english.dictionary import fit_for_hashtags

    return fit_for_hashtags(wordfreq_vocabulary(wordfreq))


def _demo(words: Path) -> Vocabulary:
    return Vocabulary(dict.fromkeys(own_words(words), 1), width_and_case())


DEMO = BuiltIn("demo", ["fstseg.data/demo.txt"], "The words of Guo's examples", _demo)

LANGUAGE = Language(
    "en",
    "English",
    other_tags=["eng"],
    near_misses=["us", "gb"],
    built_ins=[from_wordfreq("en", _dictionary), DEMO],
)
