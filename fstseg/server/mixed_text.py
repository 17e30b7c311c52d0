"""A text in several scripts. As under `auto`, each run goes by its own language's dictionary."""

from collections.abc import Iterator
from typing import NamedTuple

from fstseg.languages.detection import guessed
from fstseg.languages.registry import BUILT_INS
from fstseg.languages.routing import runs_of
from fstseg.server import explore
from fstseg.server.catalogue import BY_SCRIPT, NO_MODEL
from fstseg.server.fields import Fields
from fstseg.server.session import Session
from fstseg.server.wording import Json


class _Run(NamedTuple):
    line: int
    start: int
    text: str
    dictionary: str


def explain(session: Session, fields: Fields) -> Json:
    """Each fragment gains its run's `dictionary` and `basis`."""
    runs = _runs(session, fields)
    if not runs:
        return explore.explain(session, fields)
    answers = [
        explore.explain(session, Fields({"text": run.text, "dictionary": run.dictionary}))
        for run in runs
    ]
    lines: dict[int, list[Json]] = {}
    for run, answer in zip(runs, answers, strict=True):
        for fragment in answer["lines"][0]:
            place = {edge: run.start + fragment[edge] for edge in ("start", "end")}
            weighing = {key: answer[key] for key in ("dictionary", "basis")}
            lines.setdefault(run.line, []).append(fragment | place | weighing)
    longest = max(range(len(runs)), key=lambda at: len(runs[at].text))
    lost = [word for answer in answers for word in answer["lost"]]
    return answers[longest] | {"lines": list(lines.values()), "lost": lost}


def edit_word(session: Session, fields: Fields) -> Json:
    return explore.edit_word(session, around_word(session, fields, fields.text("word").strip()))


def around_word(session: Session, fields: Fields, word: str) -> Fields:
    """The request, with only those runs of its text that an edit of `word` can change."""
    runs = _runs(session, fields)
    dictionary = next((run.dictionary for run in runs if word in run.text), None)
    if dictionary is None:
        return fields
    lines = [""] * (runs[-1].line + 1)
    for run in runs:
        if run.dictionary == dictionary:
            lines[run.line] += run.text
    return Fields({**fields.values, "text": "\n".join(lines), "dictionary": dictionary})


def _runs(session: Session, fields: Fields) -> list[_Run]:
    """None if one dictionary serves the whole text."""
    selection = session.selection
    has_own_model = selection.model not in (NO_MODEL, *BUILT_INS)
    if selection.dictionary != BY_SCRIPT or has_own_model or fields.text("dictionary", ""):
        return []
    runs = list(_each_run(session, fields.text("text", "")))
    return runs if len({run.dictionary for run in runs}) > 1 else []


def _each_run(session: Session, text: str) -> Iterator[_Run]:
    """A line that needs no dictionary, such as one of digits, goes with the rest of the text."""
    main = guessed(text).language
    for number, line in enumerate(text.split("\n")):
        start = 0
        for end, language in runs_of(line, main):
            if line[start:end].strip():
                dictionary = session.catalogue.by_script(language or main, session.selection.model)
                yield _Run(number, start, line[start:end], dictionary)
            start = end
