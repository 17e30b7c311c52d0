"""Each Han character's usual part of speech, from a tagged corpus or a tagged dictionary.

A character is a morpheme, so its neighbour's part of speech says much of whether they make a word.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fstseg.models.loglinear.events import FOLDS
from fstseg.models.loglinear.features import CLASSES, HAN, CharacterModel
from fstseg.models.loglinear.indexed_corpus import (
    Classes,
    IndexedCorpus,
    Integers,
    character_classes,
    runs_of_classes,
)
from fstseg.runtime.arrays import Array
from fstseg.runtime.crf.scorer import MOST_TAGS
from fstseg.text.folding import Folding
from fstseg.text.sentence import Sentence


class UsualTags(NamedTuple):
    tables: dict[str, Array]
    """The model's. A tag is numbered after the classes, and takes the place of one."""
    in_training: Classes
    """For each of the corpus's characters, or 0."""

    @classmethod
    def in_corpus(
        cls, sentences: Sequence[Sentence], indexed: IndexedCorpus, folds: Integers
    ) -> "UsualTags | None":
        names, tags = _tags_by_character(sentences, indexed)
        is_han = (character_classes()[indexed.folded] == HAN) & (folds >= 0)
        places = np.flatnonzero(is_han)
        if not tags[places].any():
            return None
        characters, numbers = np.unique(indexed.folded[places], return_inverse=True)
        counts = np.zeros((len(characters), FOLDS, 1 + len(names)), np.int32)
        np.add.at(counts, (numbers, folds[places], tags[places]), 1)
        counts[..., 0] = 0
        totals = counts.sum(axis=1, keepdims=True)
        of_codes, in_training = np.zeros_like(character_classes()), np.zeros_like(tags)
        of_codes[characters] = _as_classes(totals.argmax(axis=2))[:, 0]
        in_training[places] = _as_classes((totals - counts).argmax(axis=2))[numbers, folds[places]]
        return cls(_tables(of_codes, names, indexed.folding), in_training)

    @classmethod
    def listed(cls, tags: Mapping[str, str], indexed: IndexedCorpus) -> "UsualTags":
        """`tags` are of folded characters."""
        numbers = _numbered(tags.values())
        of_codes = np.zeros_like(character_classes())
        of_codes[list(map(ord, tags))] = _as_classes([numbers.get(x, 0) for x in tags.values()])
        of_codes[character_classes() != HAN] = 0
        return cls(_tables(of_codes, numbers, indexed.folding), of_codes[indexed.folded])

    @classmethod
    def kept_from(cls, old: CharacterModel, indexed: IndexedCorpus) -> "UsualTags | None":
        if "tags" not in old.tables:
            return None
        tables = {name: old.tables[name] for name in ("tags", "tag_names")}
        return cls(tables, np.array(old.usual_tags(indexed.corpus.text), np.int32))

    def over(self, classes: Classes) -> Classes:
        return np.where(self.in_training > 0, self.in_training, classes)


def _tags_by_character(
    sentences: Sequence[Sentence], indexed: IndexedCorpus
) -> tuple[list[str], Classes]:
    """The commonest tags, and which of them each character's word has, from 1, or 0."""
    numbers = _numbered(tag for each in sentences for tag in each.tags or ())
    tags = np.zeros(len(indexed.folded), np.int32)
    for sentence, origin in zip(sentences, indexed.sentences[:, 0].tolist(), strict=True):
        if sentence.tags and len(spans := sentence.spans) == len(sentence.tags):
            for (start, end), tag in zip(spans, sentence.tags, strict=True):
                tags[origin + start : origin + end] = numbers.get(tag, 0)
    return list(numbers), tags


def _numbered(tags: Iterable[str]) -> dict[str, int]:
    commonest = Counter(filter(str.strip, tags)).most_common(MOST_TAGS)
    return {name: number for number, (name, _) in enumerate(commonest, 1)}


def _as_classes(numbers: ArrayLike) -> Classes:
    return np.where(numbers, np.add(numbers, len(CLASSES) - 1), 0).astype(np.int32)


def _tables(of_codes: Classes, names: Iterable[str], folding: Folding) -> dict[str, Array]:
    of_codes = of_codes.copy()
    of_codes[list(folding.table)] = of_codes[list(folding.table.values())]
    lines = "\n".join(" ".join(name.split()) for name in names)
    return {
        "tags": runs_of_classes(of_codes),
        "tag_names": memoryview(lines.encode("utf-8", "surrogatepass")),
    }
