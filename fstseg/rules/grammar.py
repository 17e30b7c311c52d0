"""A grammar as a segmenter holds it: a table that both engines can run."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from fstseg import limits
from fstseg.errors import DamagedTablesError
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.runtime.arrays import Array, Tables, group_of, nested
from fstseg.runtime.constants import SCALE
from fstseg.runtime.rules import EFFECTS
from fstseg.runtime.scanner import Scanner
from fstseg.storage.cache import cached, package_folder
from fstseg.storage.table_file import Contents
from fstseg.text.scripts import is_latin, unspaced_language

if TYPE_CHECKING:
    import pynini


@dataclass(frozen=True, eq=False)
class Grammar:
    name: str
    tables: Tables = field(repr=False)
    effect: str = "force"
    """One of `EFFECTS`, which run in order. A user's own grammar forces: a match is a token."""
    cost: int = 0
    needs_unspaced: bool = False
    """Whether it runs only on a text that has Han, kana or Thai characters."""

    @cached_property
    def scanner(self) -> Scanner:
        return Scanner(self.tables, limits.GRAMMAR_LOOKAHEAD)

    @cached_property
    def acceptor(self) -> "pynini.Fst":
        from fstseg.rules.grammar_tables import acceptor_of

        return acceptor_of(self.tables)


def grammar_contents(grammars: Iterable[Grammar]) -> Contents:
    listed = []
    tables: dict[str, Array] = {}
    for number, each in enumerate(grammars):
        listed.append([each.name, each.effect, each.cost, each.needs_unspaced])
        tables |= nested(str(number), each.tables)
    return Contents({"list": listed}, tables)


def grammars_from(contents: Contents) -> tuple[Grammar, ...]:
    grammars = tuple(
        Grammar(str(name), group_of(str(number), contents.tables), effect, int(cost), bool(needs))
        for number, (name, effect, cost, needs) in enumerate(contents.description["list"])
    )
    effects = [each.effect for each in grammars]
    # Glue after a ban could leave a text with no tokenization at all.
    if effects != sorted(effects, key=EFFECTS.index):
        raise DamagedTablesError("its grammars are out of order")
    for each in grammars:
        each.scanner  # noqa: B018 (checks the tables)
    return grammars


@cache
def builtin_grammars() -> dict[str, Grammar]:
    compilers = [Path(__file__), Path(__file__).with_name("grammar_tables.py")]
    names = package_folder("wordfreq") / "data" / "jieba_zh_orig.txt"
    sources = [*sorted(package_folder("fstseg.grammars").glob("*.py")), *compilers, names]
    return {each.name: each for each in cached("grammars", sources, _compile, grammars_from)}


def in_running_order(grammars: Iterable[Grammar]) -> tuple[Grammar, ...]:
    rank = {name: number for number, name in enumerate(builtin_grammars())}
    return tuple(sorted(grammars, key=lambda g: (EFFECTS.index(g.effect), rank.get(g.name, 0))))


def suited_to(lexicon: Lexicon, grammar: Grammar) -> Grammar:
    """Letters are always glued, unless the dictionary is a Latin one, there to split them."""
    if grammar.needs_unspaced and not is_latin(table_of(lexicon).commonest_characters()):
        return replace(grammar, needs_unspaced=False)
    return grammar


def default_grammars(lexicon: Lexicon) -> tuple[Grammar, ...]:
    """All that glue. The others follow Chinese conventions, which Japanese corpora do not share."""
    chinese = unspaced_language(table_of(lexicon).commonest_characters()) == "zh"
    grammars = builtin_grammars().values()
    return tuple(suited_to(lexicon, each) for each in grammars if chinese or each.effect == "glue")


def _compile() -> Contents:
    from fstseg.rules.grammar_tables import tables_of

    names = import_module("fstseg.grammars").NAMES
    modules = {name: import_module(f"fstseg.grammars.{name}") for name in names}
    return grammar_contents(
        Grammar(
            name,
            tables_of(module.grammar()),
            module.EFFECT,
            round(SCALE * getattr(module, "COST", 0)),
            getattr(module, "JOINS_LETTERS", False),
        )
        for name, module in modules.items()
    )
