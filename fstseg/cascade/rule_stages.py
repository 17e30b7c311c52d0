"""The stages that stand for a segmenter's rules: clusters, a user's words and grammars."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from hashlib import sha256
from itertools import groupby
from pathlib import Path

import pynini

from fstseg.cascade import gap_rules
from fstseg.cascade.class_machine import ClassMachine
from fstseg.cascade.gap_rules import OPEN, GapRule
from fstseg.cascade.patterns import Pattern
from fstseg.cascade.scope import Scope
from fstseg.languages.registry import CLUSTER_GRAMMARS
from fstseg.rules.grammar import Grammar
from fstseg.rules.user_words import Overlay
from fstseg.runtime.arrays import Tables
from fstseg.storage.cache import cached
from fstseg.text.characters import character_tables
from fstseg.text.labels import BOUNDARY, JOIN, PRICED, SPARED

Stages = Iterator[tuple[str, pynini.Fst]]

_GAPS = (OPEN, JOIN, BOUNDARY)
_ADDRESSES = ("urls", "domains", "emails", "punctuation")


def marking_stages(grammars: Sequence[Grammar], overlay: Overlay, scope: Scope) -> Stages:
    """Each text comes out in one way: marked where it may not be cut, and where it must be."""
    yield "clusters", _clusters().spelled(scope, reads_plain_text=True)
    rules: list[GapRule] = []
    if forced := user_pattern("forced", overlay, scope):
        rules.append(gap_rules.Glue(forced, forces=True, whole_clusters=True))
    if split := user_pattern("split", overlay, scope):
        rules.append(gap_rules.Splits(split, overlay.edits.split))
    if rules:
        yield "forced", ClassMachine.of([rules], _GAPS).spelled(scope)
    gluing = (each for each in grammars if each.effect in ("force", "glue"))
    for name, group in groupby(gluing, _stage_of):
        yield name, _grammars(tuple(group), _GAPS).spelled(scope)


def _stage_of(grammar: Grammar) -> str:
    """The product of all the grammars would be large, so they run in three stages."""
    if grammar.effect == "glue" and grammar.name in CLUSTER_GRAMMARS:
        return "syllables"
    return "addresses" if grammar.effect == "glue" and grammar.name in _ADDRESSES else "grammars"


def tokenizing_stages(grammars: Sequence[Grammar], overlay: Overlay, scope: Scope) -> Stages:
    """A marked text comes out cut in every way that no ban forbids, with its offers priced."""
    yield "boundaries", _boundaries().spelled(scope)
    banning = [each for each in grammars if each.effect == "ban"]
    if removed := user_pattern("removed", overlay, scope):
        bans = gap_rules.Bans(removed, longest_only=False)
        yield "removed", ClassMachine.of([[bans]], _GAPS).spelled(scope)
    if preferred := user_pattern("preferred", overlay, scope):
        offers = gap_rules.Offers(
            preferred, overlay.costs, longest_only=False, spares=bool(banning)
        )
        yield "preferred", ClassMachine.of([[offers]], _GAPS).spelled(scope)
    # Bans go first, as an offer hides which gaps of its word were open.
    if competing := (*banning, *(each for each in grammars if each.effect == "offer")):
        yield "offers", _grammars(competing, (*_GAPS, PRICED, SPARED)).spelled(scope)


def user_pattern(kind: str, overlay: Overlay, scope: Scope) -> Pattern | None:
    """The user's words of one kind, if any is in scope."""
    table = overlay.word_table(kind)
    words = sorted(scope.words(table)) if len(table) else []
    return Pattern.of_words(words, table.folding) if words else None


@lru_cache(maxsize=1)
def _clusters() -> ClassMachine:
    return _cached("", [], lambda: ClassMachine.of([[gap_rules.Clusters()]], (OPEN, BOUNDARY)))


@lru_cache(maxsize=1)
def _boundaries() -> ClassMachine:
    return ClassMachine.of([[gap_rules.Boundaries()]], _GAPS)


@lru_cache(maxsize=16)
def _grammars(grammars: tuple[Grammar, ...], marks: tuple[int, ...]) -> ClassMachine:
    or_space = any(each.space_suffices for each in grammars)

    def build() -> ClassMachine:
        rules = {each: _rule_of(each) for each in grammars}
        always = [rule for each, rule in rules.items() if not each.needs_unspaced]
        if len(always) == len(rules):
            return ClassMachine.of([always], marks)
        either = (
            [gap_rules.HasUnspaced(False, or_space), *always],
            [gap_rules.HasUnspaced(True, or_space), *rules.values()],
        )
        return ClassMachine.of(either, marks)

    settings = repr(
        [(each.effect, each.cost, each.needs_unspaced, each.ends_open) for each in grammars]
    )
    return _cached(f"{settings} {or_space}", [each.tables for each in grammars], build)


def _rule_of(grammar: Grammar) -> GapRule:
    pattern = Pattern.of_grammar(grammar)
    if grammar.effect == "offer":
        return gap_rules.Offers(pattern, {"": grammar.cost}, longest_only=True)
    if grammar.effect == "ban":
        return gap_rules.Bans(pattern, longest_only=True)
    return gap_rules.Glue(
        pattern, forces=grammar.effect == "force", whole_clusters=grammar.ends_open
    )


def _cached(settings: str, tables: list[Tables], build: Callable[[], ClassMachine]) -> ClassMachine:
    """An entry is keyed by what it is made of, so users' grammars are cached as ours are."""
    digest = sha256(settings.encode())
    for group in (character_tables(), *tables):
        for name in sorted(group):
            digest.update(b"%s %d " % (name.encode(), len(group[name])) + bytes(group[name]))
    sources = sorted(Path(__file__).parent.glob("*.py"))
    name = f"stage-{digest.hexdigest()[:24]}"
    return cached(name, sources, lambda: build().contents(), ClassMachine.from_contents)
