"""A pickle names the modules of its classes, so the paths of earlier releases must still import."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType

_NEW_HOMES = {
    "fstseg.lattice.probabilities": "fstseg.lattice.lattice",
    "fstseg.machines.shapes": "fstseg.theory.shapes",
    "fstseg.models.discovery": "fstseg.workbench.discovery",
    "fstseg.models.discovery.new_words": "fstseg.workbench.discovery.new_words",
    "fstseg.models.evaluation": "fstseg.learning.evaluation",
    "fstseg.models.model_file": "fstseg.segmenter.segmenter",
}

_DISCARDED = {"Cuts", "Distribution"}


class _Discarded:
    """Stands for a result that an object had cached, which is dropped when it is unpickled."""


def answer_for_old_modules() -> None:
    """Register a stand-in for each, which imports the new module only when a name is asked for."""
    for old, new in _NEW_HOMES.items():
        sys.modules[old] = ModuleType(old)
        vars(sys.modules[old]).update(__path__=[], __getattr__=partial(_attribute, new))


def _attribute(module: str, name: str) -> object:
    # Tools that scan sys.modules ask for __file__ and the like, and must not cause imports.
    if name.startswith("__"):
        raise AttributeError(name)
    return _Discarded if name in _DISCARDED else getattr(import_module(module), name)
