"""What the Words view asks: a dictionary from a file or from typing, and new words to judge."""

import re

from fstseg.errors import FstsegError
from fstseg.server.fields import Fields
from fstseg.server.opened_files import AS_TYPED, Reading
from fstseg.server.session import Session
from fstseg.server.wording import Json
from fstseg.workbench.settling.journal import Entry

_PROPOSALS = 12
_BETWEEN_WORDS = re.compile(r"[,，、;；\r\n\t]")


def open_file(session: Session, fields: Fields, name: str, data: bytes) -> None:
    def given(field: str) -> str | None:
        return fields.text(field, "").strip() or None

    reading = Reading(
        given("encoding"), given("format"), given("column"), bool(given("skip")), given("side")
    )
    session.open_file(name, data, reading)


def type_words(session: Session, fields: Fields) -> Json:
    """Spaces part the words only if nothing else does, since a word may hold one."""
    typed = fields.text("words").strip()
    pieces = _BETWEEN_WORDS.split(typed) if _BETWEEN_WORDS.search(typed) else typed.split()
    if not (words := list(filter(None, map(str.strip, pieces)))):
        raise FstsegError("type some words first, with commas between them")
    lines = "".join(f"{word}\n" for word in words)
    session.open_file("typed words", lines.encode(), AS_TYPED)
    return {}


def discover(session: Session, fields: Fields) -> Json:
    """In the corpus, or with none, in the text."""
    session.discover(fields.text("text", ""))
    return {}


def reject(session: Session, fields: Fields) -> Json:
    """The word is not proposed again. No cut changes."""
    with session.lock:
        session.journal.record(Entry("reject", fields.text("word")))
    return {}


def proposals_json(session: Session) -> Json | None:
    if session.proposals is None:
        return None
    judged = {each.text for each in session.journal.in_force if not each.places}
    still_open = [each for each in session.proposals if each.word not in judged]
    return {"open": len(still_open), "first": [each._asdict() for each in still_open[:_PROPOSALS]]}
