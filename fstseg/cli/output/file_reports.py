"""The facts about a dictionary or a corpus, for a person to read."""

from collections.abc import Iterator
from typing import Any

from fstseg.text.abridging import abridged
from fstseg.views.escaping import visible

_LABEL_WIDTH = 12
_SHOWN_WORDS = 15

Section = tuple[str, list[str]]
"""A label and its lines. One with no lines is left out."""


def file_report(facts: dict[str, Any], *, skips_bad_lines: bool) -> str:
    sections = [(name, [facts[name]]) for name in ("kind", "format", "encoding") if facts[name]]
    if facts["first"] or not facts["problem"]:
        sections += _corpus(facts) if facts["kind"] == "corpus" else _dictionary(facts)
    if facts["kind"] == "dictionary":
        sections += _left_out(facts, skips_bad_lines)
    if facts["problem"]:
        sections.append(("starts", [line.replace("\t", "⇥") for line in facts["first_lines"]]))
    return "".join(
        f"{'' if index else label:<{_LABEL_WIDTH}}{visible(line)}\n"
        for label, lines in sections
        for index, line in enumerate(lines)
    )


def _dictionary(facts: dict[str, Any]) -> Iterator[Section]:
    names = dict(enumerate(facts["header"], 1))
    columns = [
        f"{role} in {at}" + (f" ({names[at]})" if names.get(at) else "")
        for role, at in facts["columns"].items()
    ]
    yield "columns", [", ".join(columns)] if columns else []
    yield "entries", [_total(facts, "entries", "counts", "tags", "spaces")]
    yield "first", [_entry(**entry) for entry in facts["first"]]


def _left_out(facts: dict[str, Any], skips_bad_lines: bool) -> Iterator[Section]:
    if facts["comments"]:
        yield "comments", [f"{facts['comments']:,}"]
    if removed := facts["removed"]:
        words = ", ".join(abridged(facts["removed_words"], removed))
        yield "removed", [f"{removed:,} by a count of 0: {words}"]
    if skipped := facts["skipped"]:
        effect = (
            "skipped" if skips_bad_lines else "which other commands skip only with --skip-bad-lines"
        )
        faults = [f"line {each['line']}: {each['problem']}" for each in facts["skipped_lines"]]
        yield "bad lines", [f"{skipped:,}, {effect}", *abridged(faults, skipped)]
    yield "notes", facts["notes"]


def _corpus(facts: dict[str, Any]) -> Iterator[Section]:
    partial = f" ({facts['partial']:,} partly annotated)" if facts["partial"] else ""
    yield "sentences", [f"{facts['sentences']:,}{partial}"]
    yield "words", [_total(facts, "words", "tags", "lemmas", "spaces")]
    yield "distinct", [f"{facts['distinct_words']:,}"]
    yield "characters", [f"{facts['characters']:,}"]
    yield "first", [_sentence(each["words"], each["tags"]) for each in facts["first"]]
    yield "notes", facts["notes"]


def _total(facts: dict[str, Any], total: str, *kinds: str) -> str:
    parts = [f"{count:,} with {kind}" for kind in kinds if (count := facts[f"with_{kind}"])]
    return f"{facts[total]:,}" + (f" ({', '.join(parts)})" if parts else "")


def _entry(word: str, count: float | None, tag: str | None) -> str:
    details = [f"count {count:,.10g}"] if count is not None else []
    details += [f"tag {tag}"] if tag else []
    return word + (f"  ({', '.join(details)})" if details else "")


def _sentence(words: list[str], tags: list[str] | None) -> str:
    pairs = zip(words[:_SHOWN_WORDS], tags or [""] * len(words), strict=False)
    shown = [f"{word} ({tag})" if tag else word for word, tag in pairs]
    return " | ".join(abridged(shown, len(words)))
