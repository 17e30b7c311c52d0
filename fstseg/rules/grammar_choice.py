"""From the names, files and machines that a user gives to a segmenter's grammars."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.extras import require_pynini
from fstseg.lexicon.lexicon import Lexicon
from fstseg.rules.grammar import SPELL, Grammar, builtin_grammars, in_running_order

if TYPE_CHECKING:
    import pynini

GrammarSource: TypeAlias = "str | os.PathLike[str] | pynini.Fst"


def chosen_grammars(
    sources: Iterable[GrammarSource], current: Iterable[Grammar], lexicon: Lexicon
) -> tuple[Grammar, ...]:
    """A name means one of the `current` grammars, or else a built-in one, or else a file."""
    if isinstance(sources, str) or not isinstance(sources, Iterable):
        raise FstsegError("grammars must be a list of names, paths or pynini acceptors")
    known = builtin_grammars(lexicon) | {each.name: each for each in current}
    chosen = {}
    for source in sources:
        if isinstance(source, str) and source in known:
            grammar = known[source]
        else:
            grammar = _compiled(source, known)
            known[grammar.name] = grammar
        chosen[grammar.name] = grammar
    if sum(each.effect != SPELL for each in chosen.values()) > limits.GRAMMARS:
        raise LimitError(
            f"a segmenter has at most {limits.GRAMMARS} grammars; take a union of yours"
        )
    return in_running_order(chosen.values())


def _compiled(source: GrammarSource, known: dict[str, Grammar]) -> Grammar:
    is_file = isinstance(source, str | os.PathLike)
    name = os.path.basename(str(source)) if is_file else "custom"  # noqa: PTH119
    if isinstance(source, str) and not os.path.exists(source):  # noqa: PTH110
        raise FstsegError(f"{source}: no such file, and no such grammar ({', '.join(known)})")
    require_pynini("a grammar of your own")
    from fstseg.rules.grammar_tables import read_grammar, tables_of

    try:
        tables = tables_of(
            read_grammar(source) if isinstance(source, str | os.PathLike) else source
        )
    except FstsegError as error:
        raise type(error)(f"cannot use the grammar {name}: {error}") from error
    names = (name, *(f"{name}-{number}" for number in range(2, len(known) + 2)))
    return Grammar(next(each for each in names if each not in known), tables)
