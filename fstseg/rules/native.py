"""The rules as the native runtime takes them."""

from collections.abc import Iterable

from fstseg.rules.grammar import Grammar
from fstseg.runtime.engine import Engine
from fstseg.runtime.rules import Rules
from fstseg.runtime.search import Search
from fstseg.runtime.user_words import UserWords
from fstseg.text.characters import character_tables


def native_rules(grammars: Iterable[Grammar], user_words: UserWords | None = None) -> Rules:
    stages = [(each.scanner, each.effect, each.cost, each.needs_unspaced) for each in grammars]
    return Rules(character_tables(), stages, user_words)


def native_gaps(text: str, grammars: Iterable[Grammar]) -> bytes:
    """What the rules alone say of each gap. `text` may be a whole corpus."""
    return Engine(native_rules(grammars), Search()).gaps(text)
