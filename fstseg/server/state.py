"""What all views show of the session, and the requests that change it as a whole."""

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lexicon.formats import FORMATS
from fstseg.lexicon.machine_files import MACHINE_FORMATS
from fstseg.server.catalogue import Selection
from fstseg.server.fields import Fields
from fstseg.server.opened_files import OpenedFile
from fstseg.server.session import Session
from fstseg.server.wording import Json, changes_json
from fstseg.server.words import proposals_json
from fstseg.theory.alphabet import UNITS
from fstseg.workbench.settling.gaps import cut_at
from fstseg.workbench.settling.journal import Entry
from fstseg.workbench.settling.retraining import Training

_HISTORY = 20


def state(session: Session, fields: Fields) -> Json:
    catalogue, corpus, surveyed = session.catalogue, session.corpus, session.surveyed
    history, training = (
        session.history(),
        surveyed and Training.next_in(session.folder, surveyed.unedited),
    )
    in_use = session.selection.dictionary, session.selection.model
    return {
        "selection": session.selection,
        "choices": {
            "dictionary": list(catalogue.dictionaries(session.selection.model).items()),
            "model": list(catalogue.models().items()),
            "unit": [(unit, unit) for unit in UNITS],
        },
        "limits": {"text": limits.SERVED_TEXT, "upload": limits.UPLOAD_BYTES},
        "formats": [*FORMATS, *MACHINE_FORMATS],
        "opened": [_opened_json(each) for each in catalogue.own.files if each.key in in_use],
        "proposals": proposals_json(session),
        "isSurveyOutdated": session.is_survey_outdated,
        "journal": str(session.journal.path),
        "corpus": corpus and {"name": corpus.name, "lines": len(corpus.lines)},
        "survey": session.surveys if surveyed else None,
        "training": training
        and {"command": training.command, "updates": training.setup.is_trained},
        "trained": session.outcome and session.outcome.training.model.stem,
        "jobs": {
            kind: {"status": job.status, "stage": job.stage, "share": job.share, "error": job.error}
            for kind, job in session.jobs.items()
        },
        "decisions": len(history),
        "history": [_entry_json(each) for each in reversed(history[-_HISTORY:])],
        "canRedo": bool(session.redoable()),
        "words": [_entry_json(each) for each in session.journal.word_edits.values()],
    }


def select(session: Session, fields: Fields) -> Json:
    """Also surveys the corpus again."""
    now = vars(session.selection)
    session.select(Selection(**{name: fields.text(name, value) for name, value in now.items()}))
    return {}


def train(session: Session, fields: Fields) -> Json:
    session.train()
    return {}


def outcome(session: Session, fields: Fields) -> Json:
    if session.outcome is None:
        raise FstsegError("no model has been trained yet")
    training, changes = session.outcome
    return {"file": str(training.model), "command": training.command, **changes_json(changes)}


def cancel(session: Session, fields: Fields) -> Json:
    if job := session.jobs.get(fields.text("job")):
        job.cancel()
    return {}


def _opened_json(file: OpenedFile) -> Json:
    return {"name": file.name, "report": file.report, "keptAs": str(file.path), "typed": file.typed}


def _entry_json(entry: Entry) -> Json:
    places = entry.places
    return {
        "id": entry.id,
        "action": entry.action,
        "words": cut_at(entry.text, places[0].gaps[1:-1]) if places else [entry.text],
        "places": len(places),
        "line": places[0].line if places else None,
    }
