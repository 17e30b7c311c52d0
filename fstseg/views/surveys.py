"""A corpus survey as tables, as text and as JSON."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from fstseg.theory.ambiguity import Description, Profile
from fstseg.theory.tokenizations import approximately, written
from fstseg.views.tables import Table, aligned, counted, percent
from fstseg.workbench.gold import FOLDS, GoldSurvey
from fstseg.workbench.survey import CountedFragment, Survey, Tally

_WORDING = {
    "both": "both critical and hidden",
    "critical": "critical only",
    "hidden": "hidden only",
    "none": "none",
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
    total = survey.total
    return (
        f"{counted(survey.lines, 'line')}, {counted(survey.characters, 'character')}, "
        f"{counted(total.tokens, 'critical fragment')} of {counted(total.types, 'type')}"
    )


def statistics(survey: Survey) -> list[Table]:
    total, ambiguous = survey.total, survey.critically_ambiguous
    return [
        _tallies("Classes of ambiguity", "class", survey.classes, total),
        _tallies("Kinds of ambiguity", "kind", survey.features, total),
        _tallies("Fragment lengths", "characters", _with_tail(survey.lengths), total),
        _tallies("Overlap chains", "overlaps", _with_tail(survey.chain_lengths), ambiguous),
        _tallies("Maximum matching on critical ambiguity", "", survey.maximum_matching, ambiguous),
    ]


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
        for fragment in islice(survey.commonest(lambda profile: profile.missed > 0), top)
    ]
    title = "Critical tokenizations that FT, BT and ST all miss"
    return Table(title, ["fragment", "tokens", "missed"], "<><", rows)


def survey_text(survey: Survey, gold: GoldSurvey | None, top: int) -> str:
    tables = [*statistics(survey), missed_table(survey, top)]
    tables += gold_tables(gold, top) if gold else []
    sections = [f"{headline(survey)}\n", *(table.as_text() for table in tables)]
    for kind, holds in (("critical ambiguity", _is_critical), ("hidden ambiguity", _is_hidden)):
        fragments = islice(survey.commonest(holds), top)
        lines = [line for each in fragments for line in _concordance(each, gold)] or ["none"]
        sections.append(f"Commonest {kind}\n" + "".join(f"  {line}\n" for line in lines))
    return "\n".join(sections)


def survey_record(survey: Survey, gold: GoldSurvey | None) -> dict[str, object]:
    return {
        "lines": survey.lines,
        "characters": survey.characters,
        "total": survey.total,
        "classes": survey.classes,
        "kinds": survey.features,
        "lengths": survey.lengths,
        "chain_lengths": survey.chain_lengths,
        "maximum_matching": survey.maximum_matching,
        "gold": gold,
        "fragments": [each.describe() for each in survey.types],
    }


def readings(fragment: Description) -> list[str]:
    listed = [
        written(each.words) + (f" ({' '.join(each.marks)})" if each.marks else "")
        for each in fragment.critical
    ]
    more = fragment.critical_count - len(listed)
    return listed + [f"and {approximately(more)} more"] * (more > 0)


def gold_readings(gold: GoldSurvey | None, fragment: Description) -> list[str]:
    found = gold.tokenizations.get(fragment.text, []) if gold else []
    return [f"{written(each.words)} ({each.tokens:,})" for each in found]


def _is_critical(profile: Profile) -> bool:
    return profile.shape.has_critical_ambiguity


def _is_hidden(profile: Profile) -> bool:
    return profile.kind == "hidden" and profile.hidden_in_listed_words


def _concordance(fragment: CountedFragment, gold: GoldSurvey | None) -> Iterator[str]:
    heading = [fragment.text, counted(fragment.tokens, "token")]
    heading += readings(fragment) if fragment.critical_count > 1 else []
    if in_gold := gold_readings(gold, fragment):
        heading += ["gold:", *in_gold]
    yield from aligned([["  ".join(heading)]], "<")
    rows = [
        [f"  line {each.line}", each.left, f"[{fragment.text}]", each.right]
        for each in fragment.examples
    ]
    yield from aligned(rows, "<><<")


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
