"""What every trainer is given."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fstseg import limits
from fstseg.learning.corpus_arrays import CorpusArrays
from fstseg.learning.progress import Progress
from fstseg.lexicon.lexicon import Lexicon
from fstseg.rules.grammar import Grammar
from fstseg.text.corpus import Sentence
from fstseg.text.folding import NO_FOLDING, Folding, with_classes
from fstseg.text.scripts import is_latin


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
        spread = self.sentences[:: len(self.sentences) // 200 + 1]
        latin = is_latin("".join(sentence.text[:100] for sentence in spread))
        return with_classes(letters=not latin) if self.word_folding else NO_FOLDING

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
