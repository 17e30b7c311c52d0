"""Rule tables as text, in Hiero's format and in Moses's."""

import re
from collections.abc import Iterator
from math import exp, isfinite, log

from fstseg.errors import FstsegError, require_choice
from fstseg.joint.alignment import Links, links_in
from fstseg.joint.grammar import LONGEST_SIDE
from fstseg.joint.rules import Rule, RuleTable, Side
from fstseg.text.files import read_lines
from fstseg.text.streams import StrPath, excerpt, line_error, name_of

FORMATS = ("hiero", "moses")

_NAMES = ("EgivenF", "FgivenE", "LexEgivenF", "LexFgivenE")
_OTHER_NAMES = {"EgivenFCoherent": 0, "MaxLexEgivenF": 2, "MaxLexFgivenE": 3}
_PLACES = {name: place for place, name in enumerate(_NAMES)} | _OTHER_NAMES
_MOSES_ORDER = (1, 3, 0, 2)
_LEAST_PROBABLE = 1e-300

_ENTITIES = {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;"}
_ENTITIES |= {"'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;"}
_CHARACTERS = {entity: character for character, entity in _ENTITIES.items()}
_ESCAPES, _ENTITY = str.maketrans(_ENTITIES), re.compile("|".join(_CHARACTERS))
_LABEL = re.compile(r"\[\w+\]")
# As cdec reads them: a source's gap may lack its number, and a target's its label.
_HIERO_LABEL = re.compile(r"\[[^\[\],]+\]")
_HIERO_GAP = re.compile(r"\[[^\[\],]+,([0-9]{1,3})\]")
_TARGET_GAP = re.compile(r"\[(?:[^\[\],]+,)?([0-9]{1,3})\]")
_MOSES_GAP = re.compile(r"\[\w+\]\[\w+\]")


def read_rules(path: StrPath, encoding: str | None = None) -> RuleTable:
    def rules() -> Iterator[Rule]:
        for number, line in enumerate(read_lines(path, encoding=encoding), 1):
            if line.strip():
                fields = [field.split() for field in line.split("|||")]
                is_hiero = len(fields[0]) == 1 and _HIERO_LABEL.fullmatch(fields[0][0])
                try:
                    yield _from_hiero(fields[1:]) if is_hiero else _from_moses(fields)
                except FstsegError as error:
                    raise line_error(name_of(path), number, str(error)) from None

    table = RuleTable.of(rules())
    if not len(table):
        raise FstsegError(f"{name_of(path)} has no rules")
    return table


def rule_lines(table: RuleTable, format: str) -> Iterator[str]:
    """Moses's format is that of a phrase table if no rule has a gap."""
    require_choice("rule format", format, FORMATS)
    if format == "hiero":
        return map(_as_hiero, table)
    label = " [X]" if 1 in table.tables["sources"] else ""
    return (_as_moses(rule, label) for rule in table)


def _as_hiero(rule: Rule) -> str:
    def spelled(symbol: str | int) -> str:
        if isinstance(symbol, int):
            return f"[X,{symbol}]"
        is_bracketed = _HIERO_LABEL.fullmatch(symbol) or _HIERO_GAP.fullmatch(symbol)
        misleads = is_bracketed or "|||" in symbol or _ENTITY.search(symbol)
        return symbol.translate(_ESCAPES) if misleads else symbol

    sides = (" ".join(map(spelled, side)) for side in (rule.source, rule.target))
    scores = (
        f"{name}={cost / log(10):.6f}" for name, cost in zip(_NAMES, rule.scores, strict=True)
    )
    return " ||| ".join(["[X]", *sides, " ".join(scores), _as_text(set(rule.links))]) + "\n"


def _as_moses(rule: Rule, label: str) -> str:
    sides = (
        " ".join("[X][X]" if isinstance(each, int) else each.translate(_ESCAPES) for each in side)
        + label
        for side in (rule.source, rule.target)
    )
    scores = (f"{exp(min(-rule.scores[place], 700)):.7g}" for place in _MOSES_ORDER)
    gaps = {(rule.source.index(n), rule.target.index(n)) for n in (1, 2) if n in rule.source}
    return " ||| ".join([*sides, " ".join(scores), _as_text({*rule.links, *gaps})]) + "\n"


def _as_text(links: Links) -> str:
    return " ".join(f"{i}-{j}" for i, j in sorted(links))


def _from_hiero(fields: list[list[str]]) -> Rule:
    if len(fields) < 2:
        raise FstsegError("expected [X] ||| source ||| target ||| scores")
    source, target = _hiero_sides(*fields[:2])
    values, links = [*fields[2:], [], []][:2]
    scores = {}
    for place, value in enumerate(values):
        name, _, number = value.rpartition("=")
        if name in _PLACES or (not name and len(values) == len(_NAMES)):
            scores[_PLACES.get(name, place)] = _number(number) * log(10)
    if values and not scores:
        raise FstsegError(f"expected four scores, or some named {', '.join(_NAMES)}")
    costs = tuple(scores.get(place, 0.0) for place in range(len(_NAMES)))
    return _checked(source, target, costs, links_in(" ".join(links), len(source), len(target)))


def _hiero_sides(source: list[str], target: list[str]) -> tuple[Side, Side]:
    def numbered(side: list[str], pattern: re.Pattern[str]) -> Side:
        return tuple(int(gap[1]) if (gap := pattern.fullmatch(each)) else each for each in side)

    labelled = numbered(source, _HIERO_GAP), numbered(target, _HIERO_GAP)
    filled = numbered(target, _TARGET_GAP)
    gaps = sum(isinstance(each, int) for each in filled)
    # A table may hold words such as [笑] and [1] unescaped, so they are gaps only if they pair up.
    for patterns in ([_HIERO_GAP], [_HIERO_GAP, _HIERO_LABEL]):
        places = [at for at, each in enumerate(source) if any(p.fullmatch(each) for p in patterns)]
        is_copied = any(source[at] in target for at in places if labelled[0][at] == source[at])
        if len(places) == gaps and not is_copied:
            return tuple(
                places.index(at) + 1 if at in places and isinstance(each, str) else each
                for at, each in enumerate(labelled[0])
            ), filled
    return labelled


def _from_moses(fields: list[list[str]]) -> Rule:
    # Older tables end in a fifth score, the same for every phrase.
    if len(fields) < 3 or len(fields[2]) not in (4, 5):
        raise FstsegError(
            "expected source ||| target ||| four probabilities, or a rule that begins [X] |||"
        )
    sides = fields[:2]
    if all(side and _LABEL.fullmatch(side[-1]) for side in sides):
        sides = [side[:-1] for side in sides]
    links = links_in(" ".join(fields[3] if fields[3:] else ()), *map(len, sides))
    source = tuple(i if _MOSES_GAP.fullmatch(each) else each for i, each in enumerate(sides[0]))
    partners = {j: i for i, j in links}
    target = tuple(
        partners.get(j, -1) if _MOSES_GAP.fullmatch(each) else each
        for j, each in enumerate(sides[1])
    )
    probabilities = [_number(fields[2][_MOSES_ORDER.index(place)]) for place in range(4)]
    if min(probabilities) < 0:
        raise FstsegError("a probability is negative; Moses's scores are not logarithms")
    costs = tuple(-log(max(each, _LEAST_PROBABLE)) for each in probabilities)
    return _checked(source, target, costs, links)


def _number(text: str) -> float:
    try:
        if isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise FstsegError(f"expected a number, not {excerpt(text)}")


def _checked(source: Side, target: Side, costs: tuple[float, ...], links: Links) -> Rule:
    """Gaps come with any numbers, and leave numbered in the source's order."""
    gaps, filled = ([each for each in side if isinstance(each, int)] for side in (source, target))
    if len(gaps) > 2 or len(gaps) == len(source):
        raise FstsegError("a source side needs a word, and may have two gaps; glue is built in")
    if sorted(set(gaps)) != sorted(filled) or len(gaps) != len(filled):
        raise FstsegError("each gap must stand once on each side, numbered or aligned")
    if max(len(source), len(target)) > LONGEST_SIDE:
        raise FstsegError(f"a side may have {LONGEST_SIDE} symbols")

    def plain(symbol: str | int) -> str | int:
        if isinstance(symbol, int):
            return gaps.index(symbol) + 1
        return _ENTITY.sub(lambda entity: _CHARACTERS[entity[0]], symbol)

    lexical = ((i, j) for i, j in links if source[i] not in gaps and target[j] not in gaps)
    return Rule(tuple(map(plain, source)), tuple(map(plain, target)), costs, tuple(sorted(lexical)))
