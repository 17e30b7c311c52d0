"""What every trainer is given."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fstseg import limits
from fstseg.decoding.spaces import InnerSpaces
from fstseg.languages.detection import UNSPACED, unspaced_language
from fstseg.languages.record import Language
from fstseg.lazy import cached_property
from fstseg.learning.corpus_arrays import CorpusArrays
from fstseg.learning.progress import Progress
from fstseg.lexicon.lexicon import Lexicon
from fstseg.rules.grammar import Grammar
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import Sentence
from fstseg.text.folding import NO_FOLDING, Folding, width_and_case, with_classes
from fstseg.text.scripts import count_in, is_latin


@dataclass(frozen=True)
class TrainingData:
    sentences: Sequence[Sentence]
    grammars: tuple[Grammar, ...]
    """Those that the trained segmenter will run."""
    progress: Progress
    word_folding: Folding
    """How a user's words will match. With none, nothing is folded."""
    earlier_words: Lexicon | None = None
    """Those of the model that is being updated."""

    @cached_property
    def class_folding(self) -> Folding:
        """Letters become one class, unless they are what the corpus is written in."""
        if not self.word_folding:
            return NO_FOLDING
        classes = with_classes(letters=not is_latin(sample_of(self.sentences)))
        return Folding.of(self.word_folding.table, classes.table)

    def inner_spaces(self, earlier: InnerSpaces | None) -> InnerSpaces | None:
        """None if neither this corpus nor an `earlier` one has a word that holds a space."""
        if not earlier and not any(" " in word for word in self.counts):
            return None
        corpus = self.arrays(NO_FOLDING)
        gaps = np.bincount(corpus.gaps[:-1][corpus.is_single_space], minlength=3).tolist()
        inside = gaps[Boundary.NO] + (earlier.inside if earlier else 0)
        between = gaps[Boundary.YES] + (earlier.between if earlier else 0)
        if not inside:
            return None
        return InnerSpaces.of(inside, between, self.lexicon(), self.word_folding)

    def arrays(self, folding: Folding) -> CorpusArrays:
        return CorpusArrays.of(self.sentences, folding)

    @cached_property
    def counts(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for sentence in self.sentences:
            counts.update(sentence.words)
        return counts

    def lexicon(self, folding: Folding = NO_FOLDING) -> Lexicon:
        """The words of the corpus and of the old model. As written, they say what is OOV."""
        counts = self.counts.copy()
        if self.earlier_words:
            counts.update(self.earlier_words.counts)
        listable = {word: n for word, n in counts.items() if len(word) <= limits.WORD_LENGTH}
        return Lexicon(listable, fold=folding)


def word_folding_for(sentences: Sequence[Sentence]) -> Folding:
    language = _language_of(sentences)
    return language.folding() if language else width_and_case()


def _language_of(sentences: Sequence[Sentence]) -> Language | None:
    """That of a corpus which is mostly written in an unspaced script."""
    sample = sample_of(sentences)
    is_unspaced = 2 * count_in(UNSPACED, sample) > sum(map(str.isalpha, sample))
    return unspaced_language(sample) if is_unspaced else None


def sample_of(sentences: Sequence[Sentence]) -> str:
    """Enough of a corpus to tell its language."""
    return "\n".join(each.text[:100] for each in sentences[:: len(sentences) // 200 + 1])
