"""What a language adds to any list of its words, before a text is cut with it."""

from collections.abc import Mapping

from fstseg.languages.registry import LANGUAGES
from fstseg.lexicon.builtin import table_from
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of


def completed_for_its_language(lexicon: Lexicon) -> Lexicon:
    words = table_of(lexicon)
    language = words.language
    if not (language and language.completed) or words.is_restricted or words.analysers:
        return lexicon
    vocabulary = language.completed(words.counts)
    table = table_from(vocabulary._replace(folding=words.folding))
    if table.counts.keys() == words.counts.keys() and table.unknown_cost == words.unknown_cost:
        return lexicon  # it has been completed before
    table.tag_sources = words.tag_sources
    return lexicon_of(table)


def in_every_form(words: Mapping[str, float | None]) -> dict[str, float | None]:
    """With each other way in which one of a user's words stands in a text."""
    found = dict(words)
    for forms_of in (each.word_forms for each in LANGUAGES if each.word_forms):
        found = {form: count for word, count in found.items() for form in forms_of(word)} | found
    return found
