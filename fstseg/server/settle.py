"""What the Settle view asks: the questions, a concordance, and decisions made and undone."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from fstseg.errors import FstsegError
from fstseg.server.explore import with_effects
from fstseg.server.fields import Fields
from fstseg.server.mixed_text import around_word
from fstseg.server.session import Session
from fstseg.server.wording import Json, reading_json
from fstseg.text.boundary import Boundary
from fstseg.text.characters import character_gaps
from fstseg.views.readings import chance, class_of
from fstseg.workbench.settling.journal import Entry
from fstseg.workbench.settling.surveyed_corpus import Occurrence, SurveyedCorpus

_QUESTIONS = 50
_OCCURRENCES = 30
_CONTEXT = 40
"""Characters on each side of an occurrence."""
_KEYS = 9
"""A reading is chosen by a digit."""


def questions(session: Session, fields: Fields) -> Json:
    """A page of them: by default, that of the first which is still open."""
    surveyed = session.require_surveyed()

    def settled(text: str) -> int:
        return len(surveyed.annotation.settled(text, "occurrence", "type"))

    with session.lock:
        still_open = (
            n for n, each in enumerate(surveyed.questions) if settled(each.text) < each.tokens
        )
        index = fields.number("index") if "index" in fields.values else next(still_open, 0)
        first = index - index % _QUESTIONS
        rows = [
            {
                "text": text,
                "tokens": tokens,
                "doubt": chance(doubt),
                "settled": min(settled(text), tokens),
            }
            for text, tokens, doubt, _ in surveyed.questions[first : first + _QUESTIONS]
        ]
    return {"index": index, "first": first, "total": len(surveyed.questions), "rows": rows}


def concordance(session: Session, fields: Fields) -> Json:
    """A text's readings, and a page of its occurrences: by default, that of the first open one."""
    surveyed, text = session.require_surveyed(), fields.text("text")
    places = surveyed.occurrences(text, fields.flag("anywhere"))
    with session.lock:
        settled = surveyed.annotation.settled(text, "occurrence", "type")
    still_open = [n for n, each in enumerate(places) if each not in settled]
    index = fields.number("index", still_open[0] if still_open else 0)
    first = index - index % _OCCURRENCES
    shown = places[first : first + _OCCURRENCES]
    cuts = surveyed.cuts([each.line for each in shown])
    return {
        "text": text,
        "index": index,
        "first": first,
        "total": len(places),
        "open": len(still_open),
        "nextOpen": min(still_open, key=lambda n: (n <= index, n), default=None),
        **(_readings(surveyed, text, places) if places else {"class": "", "readings": []}),
        "rows": [
            _row(surveyed, text, each, cuts[each.line]) | {"settled": each in settled}
            for each in shown
        ],
    }


def settle(session: Session, fields: Fields) -> Json:
    words = fields.words("words")
    with session.lock:
        surveyed = session.require_surveyed()
        if fields.flag("all"):
            surveyed.settle_all(words, anywhere=fields.flag("anywhere"))
        else:
            surveyed.settle(words, Occurrence(fields.number("line") - 1, fields.number("start")))
    return {}


def set_gap(session: Session, fields: Fields) -> Json:
    line, position = fields.number("line") - 1, fields.number("position")
    with session.lock:
        session.require_surveyed().set_gap(line, position, cut=fields.flag("cut"))
    return {}


def undo(session: Session, fields: Fields) -> Json:
    return _revise(session, fields, session.history, session.journal.undo, "undo")


def redo(session: Session, fields: Fields) -> Json:
    return _revise(session, fields, session.redoable, session.journal.redo, "redo")


def _revise(
    session: Session,
    fields: Fields,
    candidates: Callable[[], list[Entry]],
    act: Callable[[Entry], None],
    verb: str,
) -> Json:
    """The decision that `id` names, or else the last."""
    with session.lock:
        named = [each for each in candidates() if fields.text("id", each.id) == each.id]
        if not named:
            raise FstsegError(f"there is nothing to {verb}")
        entry = named[-1]
        if not entry.places:
            fields = around_word(session, fields, entry.text)
            return {"id": entry.id, "effects": with_effects(session, fields, entry, act)}
        act(entry)
        surveyed = session.require_surveyed()
    # Where the page should go, to show what came back.
    places, order = (
        surveyed.occurrences(entry.text, False),
        [each.text for each in surveyed.questions],
    )
    place = min(surveyed.annotation.places_of(entry))
    if entry.text in surveyed.doubtful and place in places:
        return {"question": order.index(entry.text), "index": places.index(Occurrence(*place))}
    return {}


def _readings(surveyed: SurveyedCorpus, text: str, places: Sequence[Occurrence]) -> Json:
    """The dictionary's come first, so that a decision does not change what a key means."""
    now, fragment = surveyed.readings(text, places), surveyed.described(text)
    readings = fragment.readings if fragment else []
    listed = {each.words: reading_json(each, surveyed.setup.lexicon) for each in readings}
    likely = [words for rank, words in enumerate(listed) if rank < 4 or listed[words]["marks"]]
    own = tuple(surveyed.unedited.segmenter.segment(text, keep_whitespace=True))
    whole = [] if any(map(str.isspace, text)) else [(text,)]
    offered = list(dict.fromkeys([*likely, own, *whole, *now]))[:_KEYS]
    return {
        "class": class_of(fragment) if fragment else "",
        "readings": [
            listed.get(words, {"words": words}) | {"tokens": now[words]} for words in offered
        ],
    }


def _row(surveyed: SurveyedCorpus, text: str, place: Occurrence, cuts: bytes) -> Json:
    """A stretch of the line as grapheme clusters, each with the gap before it."""
    line, start, end = surveyed.lines[place.line], place.start, place.start + len(text)
    low, high = max(start - _CONTEXT, 0), min(end + _CONTEXT, len(line))
    clusters, decided = character_gaps(line[low:high]), surveyed.annotation.decided(place.line)
    points = [
        at
        for at, gap in enumerate(clusters, low)
        if gap != Boundary.NO or cuts[at] == Boundary.YES or at in (start, end)
    ]
    points = points[low > 0 : len(points) - (high < len(line))]  # the stretch may end mid-cluster
    return {
        "line": place.line + 1,
        "start": start,
        "end": end,
        "cells": [
            {
                "text": line[at:until],
                "at": at,
                "cut": cuts[at] == Boundary.YES,
                "decided": decided[at] != Boundary.UNKNOWN,
            }
            for at, until in pairwise(points)
        ],
    }
