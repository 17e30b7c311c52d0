"""The kinds of model. A kind's files are imported only when they are needed."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from fstseg.models.protocol import Model, ReferenceModel

KINDS = {
    "loglinear": "LogLinear",
    "phrase": "PhraseModel",
    "wordclass": "WordClassModel",
    "unigram": "Unigram",
}
"""Each kind's folder, and the class in its `model.py`. The first is what `train` makes."""

IMPORTED_KINDS = {"mecab": "MecabModel"}
"""Likewise, the kinds that are read from another program's files, and have no `training.py`."""


def model_class(kind: str) -> type[Model]:
    found: type[Model] = _part(kind, "model", (KINDS | IMPORTED_KINDS)[kind])
    return found


def reference_of(model: Model) -> ReferenceModel:
    reference: ReferenceModel = _part(model.kind, "reference", "Reference")(model)
    return reference


def trainer_of(kind: str) -> Callable[..., Model]:
    """It takes the training data, a model of this kind to update or None, and its own settings."""
    trainer: Callable[..., Model] = _part(kind, "training", "train")
    return trainer


def _part(kind: str, file: str, name: str) -> Any:
    return getattr(import_module(f"fstseg.models.{kind}.{file}"), name)
