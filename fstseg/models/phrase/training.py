"""From a corpus to a phrase model."""

from fstseg import limits
from fstseg.errors import FstsegError, require_range
from fstseg.learning.training_data import TrainingData
from fstseg.models.phrase import extraction
from fstseg.models.phrase.model import PhraseModel
from fstseg.models.phrase.table import PhraseTable


def train(
    data: TrainingData,
    old: PhraseModel | None,
    *,
    max_length: int | None = None,
    prune: int | None = None,
    smoothing: float | None = None,
) -> PhraseModel:
    if max_length is None:
        max_length = old.max_length if old else 10
    if prune is None:
        prune = old.prune if old else 1
    if smoothing is None:
        smoothing = old.table.smoothing if old else 4.0
    require_range("max_length", max_length, 1, limits.PHRASE_LENGTH)
    require_range("prune", prune, 1, 1_000_000)
    require_range("smoothing", smoothing, 0.0, 1000.0)
    if old and max_length > old.max_length:
        raise FstsegError(f"the model has no phrases over {old.max_length} characters to update")

    folding = old.table.folding if old else data.class_folding
    spaces = data.inner_spaces(old.spaces if old else None)
    levels = extraction.extract(
        data.arrays(folding), max_length, data.progress, with_spaces=bool(spaces)
    )
    if old:
        levels = extraction.merged(
            extraction.unpacked(old.table.arrays, folding, max_length), levels
        )
    if prune > 1:
        levels = extraction.pruned(levels, prune)
    table = PhraseTable(extraction.packed(levels, folding), folding, float(smoothing))
    model = PhraseModel(data.lexicon(), data.word_folding, table, max_length, prune, spaces)
    return model.with_algorithm(old.algorithm) if old else model
