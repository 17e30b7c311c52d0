"""The files that the page offers, each under a fixed name."""

from collections.abc import Callable, Iterator

from fstseg.errors import FstsegError, require_choice
from fstseg.server.session import Session
from fstseg.workbench.settling import exports


def _user_dictionary(session: Session) -> Iterator[str]:
    surveyed, history = session.surveyed, session.history()
    return exports.user_dictionary(history, surveyed.unedited.segmenter if surveyed else None)


_TEXTS: dict[str, Callable[[Session], Iterator[str]]] = {
    "segmented.txt": lambda session: exports.segmented_corpus(session.require_surveyed()),
    "segmented.jsonl": lambda session: exports.segmented_corpus(
        session.require_surveyed(), "jsonl"
    ),
    "segmented.conllu": lambda session: exports.segmented_corpus(
        session.require_surveyed(), "conllu"
    ),
    "partial.txt": lambda session: exports.partial_annotation(
        session.require_surveyed().annotation
    ),
    "words.txt": _user_dictionary,
}
_MODEL = "model.fstseg"


def download(session: Session, name: str) -> bytes:
    require_choice("download", name, [*_TEXTS, _MODEL])
    if name in _TEXTS:
        return "".join(_TEXTS[name](session)).encode()
    if not (session.outcome and session.outcome.training.model.is_file()):
        raise FstsegError("there is no model to download; train one first")
    return session.outcome.training.model.read_bytes()
