"""The segmented corpora that a command is given."""

import os
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice

from fstseg.cli.options.text import TextChoice
from fstseg.lexicon.lexicon import Lexicon
from fstseg.text.corpus import read_corpus, sentences_of
from fstseg.text.sentence import Sentence

_SAMPLE_SENTENCES = 50


class GoldInput:
    """Segmented corpora. Each file is one source, and the sentences given as arguments another."""

    def __init__(self, given: TextChoice, format: str | None) -> None:
        texts, encoding = given.texts or [], given.encoding
        files = [text for text in texts if os.path.isfile(text)]  # noqa: PTH113
        typed = [text.split() for text in texts if text not in files]
        files += given.inputs or ([] if texts else ["-"])
        self.corpora: list[Iterable[Sentence]] = [sentences_of(typed)] if typed else []
        self.corpora += [read_corpus(file, format=format, encoding=encoding) for file in files]

    def sample(self) -> str:
        rest = iter(self.corpora[0])
        start = list(islice(rest, _SAMPLE_SENTENCES))
        self.corpora[0] = chain(start, rest)
        return "".join(sentence.text for sentence in start)

    def own_words(self, *, fold: bool) -> Lexicon:
        self.corpora = [list(corpus) for corpus in self.corpora]
        words = (word for sentence in chain(*self.corpora) for word in sentence.words)
        return Lexicon(Counter(words), fold=fold)
