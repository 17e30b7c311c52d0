"""Which listed words are compounds: those that the fine grain splits."""

from fstseg.languages.recipes.compounds import compounds_among
from fstseg.lexicon.table import WordTable

GRAINS = ("fine", "coarse")


def compounds_of(words: WordTable) -> set[str]:
    """For a dictionary that marks none. An alphabet needs more letters than Han for a real part."""
    is_han = words.language is not None and "Han" in words.language.scripts
    return compounds_among(words.counts, words.counts, part=2 if is_han else 4)
