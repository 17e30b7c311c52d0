"""A finite-state toolkit for text written without spaces."""

from importlib import import_module
from typing import TYPE_CHECKING

from fstseg.errors import FstsegError

if TYPE_CHECKING:
    from fstseg.lattice.lattice import Lattice
    from fstseg.learning.evaluation import evaluate
    from fstseg.lexicon.lexicon import Lexicon
    from fstseg.segmenter.loading import load
    from fstseg.segmenter.segmenter import Segmenter
    from fstseg.segmenter.training import train
    from fstseg.text.tokens import Token, Word
    from fstseg.theory.analysis import Analysis, Fragment, analyze
    from fstseg.theory.cover import covers
    from fstseg.theory.tokenizations import Tokenizations
    from fstseg.views.drawing import draw
    from fstseg.workbench.discovery.new_words import discover
    from fstseg.workbench.questions import audit, explain, survey

__version__ = "0.3.0"

__all__ = [
    "Analysis",
    "Fragment",
    "FstsegError",
    "Lattice",
    "Lexicon",
    "Segmenter",
    "Token",
    "Tokenizations",
    "Word",
    "analyze",
    "audit",
    "covers",
    "discover",
    "draw",
    "evaluate",
    "explain",
    "load",
    "survey",
    "train",
]

# Names load on first use, so that segmenting never pays for importing pynini or NumPy.
_HOMES = {
    "Analysis": "theory.analysis",
    "Fragment": "theory.analysis",
    "Lattice": "lattice.lattice",
    "Lexicon": "lexicon.lexicon",
    "Segmenter": "segmenter.segmenter",
    "Token": "text.tokens",
    "Tokenizations": "theory.tokenizations",
    "Word": "text.tokens",
    "analyze": "theory.analysis",
    "audit": "workbench.questions",
    "covers": "theory.cover",
    "discover": "workbench.discovery.new_words",
    "draw": "views.drawing",
    "evaluate": "learning.evaluation",
    "explain": "workbench.questions",
    "load": "segmenter.loading",
    "survey": "workbench.questions",
    "train": "segmenter.training",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "machines":
            return import_module("fstseg.machines")
        if name not in _HOMES:
            raise AttributeError(f"module 'fstseg' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"fstseg.{_HOMES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "machines"]
