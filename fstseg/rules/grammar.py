"""A grammar as a segmenter holds it: a table that both engines can run."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from fstseg import limits
from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.languages.registry import CLUSTER_GRAMMARS, LANGUAGES
from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.rules.position_tables import position_tables
from fstseg.runtime.arrays import Array, Tables, group_of, mapping_of, nested, runs_of
from fstseg.runtime.constants import SCALE
from fstseg.runtime.rules.rules import EFFECTS
from fstseg.runtime.rules.scanner import Scanner
from fstseg.storage import table_file
from fstseg.storage.cache import Sources, cached, code_of, package_folder
from fstseg.storage.table_file import Contents
from fstseg.text.scripts import ALPHABETS, codes_of, is_latin, letters_by_script

if TYPE_CHECKING:
    import pynini

SPELL = "spell"
"""The effect of a grammar that only turns on the shapes of its name in a spelling model."""

ORDER = (*EFFECTS, SPELL)

NAME_GRAMMARS = ("names", "transliterations")


@dataclass(frozen=True, eq=False)
class Grammar:
    name: str
    tables: Tables = field(repr=False)
    effect: str = "force"
    """They run in `ORDER`. A user's own grammar forces: a match is a token."""
    cost: int = 0
    needs_unspaced: bool = False
    """Whether it runs only on a text that has characters of an unspaced script."""
    ends_open: bool = False
    """Whether a match counts only if the gap after it may still be cut."""
    best_only: bool = False
    """Whether it stands back under Guo's methods, which are defined on listed words alone."""
    space_suffices: bool = False
    """Whether a text that has a space in it will do, where it `needs_unspaced`."""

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
        flags = each.needs_unspaced, each.ends_open, each.best_only, each.space_suffices
        listed.append([each.name, each.effect, each.cost, *flags])
        tables |= nested(str(number), each.tables)
    return Contents({"list": listed}, tables)


def grammars_from(contents: Contents) -> tuple[Grammar, ...]:
    grammars = tuple(
        Grammar(
            str(name), group_of(str(number), contents.tables), effect, int(cost), *map(bool, flags)
        )
        for number, (name, effect, cost, *flags) in enumerate(contents.description["list"])
    )
    effects = [each.effect for each in grammars]
    # Glue after a ban could leave a text with no tokenization at all.
    if effects != sorted(effects, key=ORDER.index):
        raise DamagedTablesError("its grammars are out of order")
    for each in grammars:
        if each.effect != SPELL:
            each.scanner  # noqa: B018 (checks the tables)
    return grammars


@cache
def grammar_names() -> tuple[str, ...]:
    """In the order that they run. None starts a match inside what an earlier one has glued."""
    conventions = (name for language in LANGUAGES for name in language.grammars)
    return (*_package().GENERAL, *CLUSTER_GRAMMARS, *conventions)


def builtin_grammars(lexicon: Lexicon | None = None, *, names: bool = True) -> dict[str, Grammar]:
    """All of them, as they come; or as they suit one dictionary. `names` load slowly."""
    words = None if lexicon is None else table_of(lexicon)
    model = None if words is None else words.spelling_model
    if model and set(NAME_GRAMMARS) <= set(model.names):
        named = _spelling_grammars()
    else:
        named = _learned_names() if names else {}
    grammars = _shipped("current") | named
    if words is not None and words.is_original:
        older = grammars | _shipped("original")
        grammars = {name: replace(each, best_only=False) for name, each in older.items()}
    ordered = [grammars[name] for name in grammar_names() if name in grammars]
    return {each.name: each if lexicon is None else suited_to(lexicon, each) for each in ordered}


def every_grammar() -> tuple[Grammar, ...]:
    """For choosing among them by name. Those that load slowly have no tables."""
    return in_running_order([*_shipped("current").values(), *_spelling_grammars().values()])


def in_running_order(grammars: Iterable[Grammar]) -> tuple[Grammar, ...]:
    def rank(grammar: Grammar) -> tuple[int, int]:
        # In release 0.1.0, `codes` ran before the numbers, as it could not stand back for them.
        name = "latin" if grammar.name == "codes" and not grammar.ends_open else grammar.name
        place = names.index(name) if name in names else 0
        return ORDER.index(grammar.effect), 2 * place + (name != grammar.name)

    names = grammar_names()
    return tuple(sorted(grammars, key=rank))


def suited_to(lexicon: Lexicon, grammar: Grammar) -> Grammar:
    """Letters are always glued, unless the dictionary is in their script, there to split them.

    One that is there to join syllables splits only a text that has no spaces.
    """
    if grammar.needs_unspaced and not is_latin(table_of(lexicon).commonest_characters()):
        return _changed(grammar, needs_unspaced=False)
    if grammar.needs_unspaced and (language := table_of(lexicon).language):
        return _changed(grammar, space_suffices=language.joins_syllables)
    if grammar.name == "alphabets":
        return _without_scripts(grammar, _alphabets_of(table_of(lexicon).commonest_characters()))
    return grammar


def default_grammars(lexicon: Lexicon) -> tuple[Grammar, ...]:
    """Those that suit any text, and the conventions of the dictionary's language."""
    words = table_of(lexicon)
    language = words.language
    wanted = {*_package().GENERAL, *CLUSTER_GRAMMARS, *(language.grammars if language else ())}
    if words.is_original:
        wanted.intersection_update(_package().ORIGINAL)
    grammars = builtin_grammars(lexicon, names=not wanted.isdisjoint(NAME_GRAMMARS))
    return in_running_order(each for name, each in grammars.items() if name in wanted)


@lru_cache(maxsize=32)
def _changed(grammar: Grammar, **flags: Any) -> Grammar:
    """The same object each time, so that what is built from it can be cached."""
    return replace(grammar, **flags)


@lru_cache(maxsize=16)
def _alphabets_of(common_words: str) -> frozenset[str]:
    """Those with a twentieth of the letters: a Chinese list has the odd γ射线."""
    letters = letters_by_script(common_words)
    return frozenset(name for name in ALPHABETS if 20 * letters[name] > letters.total())


@lru_cache(maxsize=16)
def _without_scripts(grammar: Grammar, names: frozenset[str]) -> Grammar:
    if not names:
        return grammar
    dropped = {code for name in names for code in codes_of(ALPHABETS[name])}
    classes = mapping_of(grammar.tables["classes"])
    kept = runs_of({code: column for code, column in classes.items() if code not in dropped})
    return replace(grammar, tables={**grammar.tables, "classes": kept})


def _spelling_grammars() -> dict[str, Grammar]:
    return {name: Grammar(name, {}, SPELL, best_only=True) for name in NAME_GRAMMARS}


def _package() -> ModuleType:
    return import_module("fstseg.grammars")


def built_in_grammar(name: str, tables: Tables, *, is_original: bool = False) -> Grammar:
    """With the settings that its file in `grammars/` gives."""
    module = import_module(f"fstseg.grammars.{name}")
    return Grammar(
        name,
        tables,
        module.EFFECT,
        round(SCALE * getattr(module, "COST", 0)),
        getattr(module, "JOINS_LETTERS", False),
        ends_open=not is_original and getattr(module, "ENDS_OPEN", False),
        best_only=module.EFFECT != "glue",
    )


def shipped_path(group: str) -> Path:
    return package_folder("fstseg.grammars") / f"{group}.fstseg"


@cache
def _shipped(group: str) -> dict[str, Grammar]:
    try:
        grammars = table_file.interpreted(shipped_path(group), grammars_from)
    except FstsegError as error:
        raise FstsegError(f"cannot read {shipped_path(group)}: {error}; install again") from error
    return {each.name: each for each in grammars}


@cache
def _learned_names() -> dict[str, Grammar]:
    """They are learned from their language's dictionary, so they compile on first use."""

    def learned(name: str) -> Grammar:
        positions = import_module(f"fstseg.grammars.{name}").positions()
        return built_in_grammar(name, position_tables(*positions))

    def contents() -> Contents:
        return grammar_contents(map(learned, NAME_GRAMMARS))

    owner = next(each for each in LANGUAGES if NAME_GRAMMARS[0] in each.grammars)
    code = code_of(package="fstseg.grammars") + code_of("rules", "languages")
    sources: Sources = [*owner.built_ins[0].files(), *code]
    return {each.name: each for each in cached("grammars-names", sources, contents, grammars_from)}
