"""The rules as the native runtime takes them."""

from collections.abc import Iterable

from fstseg.rules.grammar import SPELL, Grammar
from fstseg.runtime.engine import Engine
from fstseg.runtime.rules.rules import Rules
from fstseg.runtime.rules.user_words import UserWords
from fstseg.runtime.search import Search
from fstseg.text.characters import character_tables
from fstseg.text.equivalents import Spellings


def native_rules(
    grammars: Iterable[Grammar],
    user_words: UserWords | None = None,
    spellings: Spellings | None = None,
) -> Rules:
    stages = [
        (
            each.scanner,
            each.effect,
            each.cost,
            each.needs_unspaced,
            each.space_suffices,
            each.ends_open,
        )
        for each in grammars
        if each.effect != SPELL
    ]
    return Rules(character_tables(), stages, user_words, spellings.native if spellings else None)


def native_gaps(text: str, grammars: Iterable[Grammar]) -> bytes:
    """What the rules alone say of each gap. `text` may be a whole corpus."""
    return Engine(native_rules(grammars), Search()).gaps(text)
