"""A corpus survey as tables, as text and as JSON."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

import regex
from rich.cells import cell_len

from fstseg.theory.ambiguity import Description, Profile
from fstseg.theory.tokenizations import written
from fstseg.views.escaping import visible
from fstseg.views.readings import chance, class_of, class_of_reading, likely, survey_note
from fstseg.views.tables import Table, aligned, counted, percent
from fstseg.views.wrapping import WIDTH, clipped, fitted
from fstseg.workbench.census import Example, Tally
from fstseg.workbench.gold import FOLDS, GoldSurvey
from fstseg.workbench.survey import (
    CountedReading,
    Survey,
    SurveyedFragment,
    census_of,
    described,
    findings_of,
    in_doubt,
)

_WORDING = {
    "both": "both critical and hidden",
    "critical": "critical only",
    "hidden": "hidden only",
    "none": "none",
    "true": "true: cut in more than one way",
    "pseudo": "pseudo: always cut alike",
    "uncut": "always crossed by a longer word",
    "doubtful": "in doubt: may be true",
    "sure": "not in doubt: likely pseudo",
    "unambiguous": "no ambiguity",
    "hidden_in_listed_words": "hidden with listed words alone",
    "all_agree": "FT, BT and ST give one answer",
    "ft_differs_from_bt": "FT and BT differ",
    "ft_not_shortest": "FT is not a shortest",
    "bt_not_shortest": "BT is not a shortest",
    "several_shortest": "ST has ties",
    "critical_missed_by_all": "all three miss a critical one",
    "fragments_that_are_tokens": "fragments that are gold tokens",
    "fragments_on_gold_boundaries": "fragments whose edges are gold boundaries",
    "gold_is_critical": "of those, gold tokenization is critical",
    "gold_is_critical_when_ambiguous": "the same, given critical ambiguity",
    "gold_missed_by_all": "gold is critical, but not FT, BT or ST",
    "one_tokenization_per_source": "recurring ones with one tokenization per source",
}

# Rarer lengths share the last row of their table.
_LAST_LENGTH = 10


def headline(survey: Survey) -> str:
    total = census_of(survey).total
    return (
        f"{counted(survey.lines, 'line')}, {counted(survey.characters, 'character')}, "
        f"{counted(total.tokens, 'critical fragment')} of {counted(total.types, 'type')}"
    )


def statistics(survey: Survey) -> list[Table]:
    census = census_of(survey)
    total, ambiguous = census.total, census.critically_ambiguous
    return [
        _tallies("True and pseudo-ambiguity", "", _verdicts(survey), total),
        _tallies("Classes of ambiguity", "class", census.classes, total),
        _tallies("Kinds of ambiguity", "kind", census.features, total),
        _tallies("Fragment lengths", "characters", _with_tail(census.lengths), total),
        _tallies("Overlap chains", "overlaps", _with_tail(census.chain_lengths), ambiguous),
        _tallies("Maximum matching on critical ambiguity", "", census.maximum_matching, ambiguous),
    ]


def _verdicts(survey: Survey) -> dict[str, Tally]:
    """Without a model or gold cuts, doubt is all that there is to go by."""
    was_cut = survey.basis in ("gold", "model")
    names = ("true", "pseudo", "uncut") if was_cut else ("doubtful", "sure")
    tokens: dict[str, list[int]] = {name: [] for name in (*names, "unambiguous")}
    for each in findings_of(survey):
        name: str
        if each.verdict:
            name = each.verdict
        elif each.type.profile.kind == "none":
            name = "unambiguous"
        elif was_cut:
            name = "uncut"
        else:
            name = "doubtful" if any(each.priority) else "sure"
        tokens[name].append(each.type.tokens)
    return {name: Tally(sum(each), len(each)) for name, each in tokens.items()}


def doubt_table(survey: Survey, top: int) -> Table:
    """A row for each likely reading of the first types in doubt."""
    rows = []
    for fragment in (described(survey, each) for each in in_doubt(survey)[:top]):
        facts = [fragment.text, f"{fragment.tokens:,}", _verdict_and_class(fragment)]
        for reading, example in _illustrated(fragment):
            line = _in_context(example, fragment.text, WIDTH) if example else ""
            rows.append([*facts, written(reading.words), share_of(reading), line])
            facts = [""] * len(facts)
    headings = ["fragment", "tokens", "class", "reading", "share", "example"]
    return Table(
        "Types in doubt", headings, "<><<><", rows, survey_note(survey.basis, survey.calibration)
    )


def share_of(reading: CountedReading) -> str:
    return chance(reading.probability) + (f" ({reading.tokens:,})" if reading.tokens else "")


def gold_tables(gold: GoldSurvey, top: int) -> list[Table]:
    claims = [
        [
            _WORDING[name],
            f"{share.count:,.0f}",
            f"{share.total:,}",
            percent(share.count, share.total),
        ]
        for name, share in gold.claims.items()
    ]
    accuracy = [
        [method, percent(share.count, share.total), percent(seen.count, seen.total)]
        for (method, share), seen in zip(
            gold.accuracy.items(), gold.accuracy_when_seen.values(), strict=True
        )
    ]
    every, seen_before = gold.accuracy["FT"].total, gold.accuracy_when_seen["FT"].total
    crossing = gold.crossing_words
    return [
        Table(
            "Guo's claims on this corpus",
            ["", "count", "of", "share"],
            "<>>>",
            claims,
            bars=[share.count / (share.total or 1) for share in gold.claims.values()],
        ),
        Table(
            "Accuracy on critical ambiguity",
            ["method", f"all {every:,}", f"{seen_before:,} seen before"],
            "<>>",
            accuracy,
            f"Memorization is held out in {FOLDS} parts, and takes FT for a new fragment.",
            [share.count / (share.total or 1) for share in gold.accuracy.values()],
        ),
        Table(
            "Unknown words that cross a critical point",
            ["word", "tokens"],
            "<>",
            [[word, f"{count:,}"] for word, count in islice(crossing.items(), top)],
            f"{counted(sum(crossing.values()), 'token')} of {counted(len(crossing), 'type')}.",
        ),
    ]


def missed_table(survey: Survey, top: int) -> Table:
    rows = [
        [
            fragment.text,
            f"{fragment.tokens:,}",
            "  ".join(written(each.words) for each in fragment.critical if not each.marks),
        ]
        for fragment in islice(census_of(survey).commonest(lambda profile: profile.missed > 0), top)
    ]
    title = "Critical tokenizations that FT, BT and ST all miss"
    return Table(title, ["fragment", "tokens", "missed"], "<><", rows)


def survey_text(survey: Survey, top: int, width: int = WIDTH) -> str:
    doubtful = in_doubt(survey)
    lines = [
        headline(survey),
        "",
        f"{counted(len(doubtful), 'type')} in doubt",
        survey_note(survey.basis, survey.calibration),
    ]
    if survey.basis in ("counts", "classes"):
        lines.append("A model (-m) or --gold tells true ambiguity from pseudo-ambiguity.")
    else:
        true = sum(each.verdict == "true" for each in doubtful)
        lines[2] += f", {true:,} of them cut in more than one way"
    for each in doubtful[:top]:
        lines += ["", *_entry(described(survey, each), width)]
    if len(doubtful) > top:
        lines += ["", f"  and {len(doubtful) - top:,} more; --top sets how many are listed"]
    tables = [*statistics(survey), missed_table(survey, top)]
    tables += [_commonest(survey, "critical", _is_critical, top)]
    tables += [_commonest(survey, "hidden", _is_hidden, top)]
    for table in tables + (gold_tables(survey.gold, top) if survey.gold else []):
        lines += ["", *table.as_text().rstrip("\n").split("\n")]
    return fitted(lines, width)


def survey_record(survey: Survey) -> dict[str, object]:
    return {
        "lines": survey.lines,
        "characters": survey.characters,
        **survey.figures,
        "gold": survey.gold,
        "basis": survey.basis,
        "calibration": survey.calibration,
        "doubtful": survey.doubtful,
        "fragments": [each.describe() for each in census_of(survey).types],
    }


def gold_readings(gold: GoldSurvey | None, fragment: Description) -> list[str]:
    found = gold.tokenizations.get(fragment.text, []) if gold else []
    return [f"{written(each.words)} ({each.tokens:,})" for each in found]


def _is_critical(profile: Profile) -> bool:
    return profile.shape.has_critical_ambiguity


def _is_hidden(profile: Profile) -> bool:
    return profile.kind == "hidden" and profile.hidden_in_listed_words


def _commonest(survey: Survey, kind: str, holds: Callable[[Profile], bool], top: int) -> Table:
    rows = [
        [each.text, f"{each.tokens:,}", "  ".join(written(one.words) for one in each.critical[:2])]
        for each in islice(census_of(survey).commonest(holds), top)
    ]
    columns = 3 if kind == "critical" else 2
    headings = ["fragment", "tokens", "critical"][:columns]
    rows = [row[:columns] for row in rows]
    return Table(f"Commonest {kind} ambiguity", headings, "<><"[:columns], rows)


def _verdict_and_class(fragment: SurveyedFragment) -> str:
    verdict = {"true": "true ambiguity; ", "pseudo": "pseudo-ambiguity; ", None: ""}
    return verdict[fragment.verdict] + class_of(fragment)


def _illustrated(fragment: SurveyedFragment) -> list[tuple[CountedReading, Example | None]]:
    """Counts alone assign no occurrence to a reading, so then only the first has a line."""
    if used := [each for each in fragment.readings if each.tokens]:
        shown = used if len(used) > 1 else fragment.readings[:2]
        return [(each, next(iter(each.examples), None)) for each in shown]
    first = next(iter(fragment.examples), None)
    return [
        (each, None if place else first) for place, each in enumerate(likely(fragment.readings))
    ]


def _entry(fragment: SurveyedFragment, width: int) -> Iterator[str]:
    facts = counted(fragment.tokens, "token"), _verdict_and_class(fragment)
    yield f"  {visible(fragment.text)}  {'; '.join(facts)}"
    shown = [reading for reading, _ in _illustrated(fragment)]
    rows = [[written(r.words), share_of(r), class_of_reading(r), " ".join(r.marks)] for r in shown]
    for reading, line in zip(shown, aligned(rows, "<><<"), strict=True):
        yield f"    {line}"
        for example in reading.examples:
            yield f"      {_in_context(example, written(reading.words), width - 6)}"
    for example in [] if fragment.verdict else fragment.examples:
        yield f"      {_in_context(example, fragment.text, width - 6)}"


def _in_context(example: Example, text: str, width: int) -> str:
    place, middle = f"line {example.line}: ", f"[{visible(text)}]"
    side = (width - cell_len(place + middle)) // 2
    # The context is cut by code points, and so may start with a mark that has lost its letter.
    left = clipped(visible(regex.sub(r"^\p{M}+", "", example.left)), side, keep_end=True)
    return place + left + middle + clipped(visible(example.right), side)


def _tallies(title: str, heading: str, tallies: Mapping[Any, Tally], total: Tally) -> Table:
    rows = [
        [
            _WORDING.get(name, str(name)),
            f"{tally.tokens:,}",
            percent(tally.tokens, total.tokens),
            f"{tally.types:,}",
            percent(tally.types, total.types),
        ]
        for name, tally in tallies.items()
    ]
    bars = [tally.tokens / (total.tokens or 1) for tally in tallies.values()]
    return Table(title, [heading, "tokens", "", "types", ""], "<>>>>", rows, bars=bars)


def _with_tail(tallies: Mapping[int, Tally]) -> dict[str, Tally]:
    rows = {str(length): tally for length, tally in tallies.items() if length < _LAST_LENGTH}
    if tail := [tally for length, tally in tallies.items() if length >= _LAST_LENGTH]:
        rows[f"{_LAST_LENGTH} or more"] = Tally(
            sum(tally.tokens for tally in tail), sum(tally.types for tally in tail)
        )
    return rows
