"""What the Explore view asks: a text explained, a fragment drawn, a word added or removed."""

from collections.abc import Callable
from itertools import islice
from threading import Lock

from fstseg.errors import FstsegError, require_choice
from fstseg.languages.detection import guessed
from fstseg.languages.registry import BUILT_INS, best_installed
from fstseg.lexicon.calibration import Calibration
from fstseg.lexicon.lexicon import Lexicon
from fstseg.server.catalogue import NO_DICTIONARY
from fstseg.server.fields import Fields
from fstseg.server.session import Session
from fstseg.server.wording import Json, changes_json, reading_json
from fstseg.text.boundary import Boundary
from fstseg.theory.tokenizations import Tokenizations, approximately
from fstseg.views.drawing import draw
from fstseg.views.readings import basis_note, chance, class_of
from fstseg.workbench.context_models import context_models_for, preparation
from fstseg.workbench.explanation import PlacedFragment
from fstseg.workbench.narrowing import narrowed_lattice
from fstseg.workbench.readings import least_doubt
from fstseg.workbench.settling.changes import changes_in
from fstseg.workbench.settling.gaps import cut_at, gaps_by
from fstseg.workbench.settling.journal import Entry
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup

_GRAPHVIZ = Lock()  # it is not thread-safe
_SETS = {"TD": "exhaustive", "CT": "critical", "FT": "forward", "BT": "backward", "ST": "shortest"}
_LISTED = 32


def explain(session: Session, fields: Fields) -> Json:
    text = fields.text("text")
    if not text.strip():
        return {"lines": [], "lost": [], "basis": "", "dictionary": None}
    setup = _setup(session, fields, text)
    found = [setup.explained(line) for line in text.split("\n") if line.strip()]
    cuts = (gaps_by(setup.segmenter, each.text) for each in found)
    return {
        "lines": [
            [
                _fragment_json(fragment, gaps, setup.lexicon, each.calibration)
                for fragment in each.fragments
            ]
            for each, gaps in zip(found, cuts, strict=True)
        ],
        "lost": [word for each in found for word in each.lost_words],
        "basis": basis_note(found[0].basis, found[0].calibration),
        "dictionary": setup.built_in if setup.made_of is None else NO_DICTIONARY,
        "advice": _advice(text, setup)
        if found[0].basis == "counts" or setup.made_of is not None
        else None,
    }


def picture(session: Session, fields: Fields, kind: str, format: str) -> bytes:
    """Of a fragment alone."""
    require_choice("picture", kind, ("lattice", "hasse"))
    if not (text := fields.text("text")).strip():
        raise FstsegError("there is no text to draw")
    setup = _setup(session, fields, text)
    segmenter = setup.segmenter
    subject = (
        narrowed_lattice(segmenter, text, segmenter.lexicon, setup.unit)
        if kind == "lattice"
        else setup.analysis(text)
    )
    with _GRAPHVIZ:
        return draw(subject, format=format)


def sets(session: Session, fields: Fields) -> Json:
    """Guo's five, for a fragment."""
    text = fields.text("text")
    analysis = _setup(session, fields, text).analysis(text)

    def row(name: str, found: Tokenizations) -> Json:
        count, first = found.count(), list(islice(found, _LISTED))
        return {
            "name": name,
            "count": approximately(count),
            "first": first,
            "more": count > _LISTED,
        }

    return {"sets": [row(name, getattr(analysis, each)) for name, each in _SETS.items()]}


def edit_word(session: Session, fields: Fields) -> Json:
    word = fields.text("word").strip()
    if not word or any(each in word for each in "\t\n\r"):
        raise FstsegError("type one word, with no tab or line end in it")
    entry = Entry("remove" if fields.flag("remove") else "add", word)
    return with_effects(session, fields, entry, session.journal.record)


def with_effects(
    session: Session, fields: Fields, entry: Entry, act: Callable[[Entry], None]
) -> Json:
    """Record, undo or redo the edit of a word, and say what changes in the text and the corpus."""
    text, surveyed = fields.text("text", ""), session.surveyed

    def setups() -> list[SegmenterSetup]:
        return [
            _setup(session, fields, text or entry.text),
            *([surveyed.setup] if surveyed else []),
        ]

    with session.lock:
        before = setups()
        act(entry)
        after = setups()
    sources = {"text": text.split("\n"), "corpus": surveyed.lines if surveyed else []}
    return {
        name: changes_json(changes_in(lines, old.segmenter, new.segmenter))
        for (name, lines), old, new in zip(sources.items(), before, after, strict=False)
    }


def _setup(session: Session, fields: Fields, text: str) -> SegmenterSetup:
    """`dictionary` is that of an example, or the one that a fragment's whole text went by."""
    is_example = bool(fields.text("example", ""))
    return session.setup_for(text, fields.text("dictionary", ""), is_example=is_example)


def _advice(text: str, setup: SegmenterSetup) -> Json | None:
    """The built-in that would do better, if there is one."""
    if setup.made_of is not None:
        _, language = guessed(text)
        better = [BUILT_INS[best_installed(language)[0]]] if language and language.built_ins else []
    else:
        better = context_models_for(text)
    if not better:
        return None
    best = better[0]
    return {"name": best.name, "installed": best.is_installed, "preparation": preparation(best)}


def _fragment_json(
    fragment: PlacedFragment, gaps: bytes, lexicon: Lexicon, calibration: Calibration | None
) -> Json:
    return {
        "text": fragment.text,
        "start": fragment.start,
        "end": fragment.end,
        "words": cut_at(fragment.text, gaps[fragment.start + 1 : fragment.end]),
        "endsWord": gaps[fragment.end] == Boundary.YES,
        "doubt": chance(fragment.doubt) if fragment.doubt >= least_doubt(calibration) else None,
        "class": class_of(fragment),
        "readings": [reading_json(each, lexicon) for each in fragment.readings],
    }
