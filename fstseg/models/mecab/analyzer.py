"""The entries on a text's best path, as tagged words and as MeCab prints them."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from fstseg.lazy import cached_property
from fstseg.lexicon.mecab.dictionary import MecabDictionary
from fstseg.models.mecab.printing import Printer
from fstseg.runtime.engine import Engine
from fstseg.runtime.mecab.search import EntryRecorder
from fstseg.runtime.rules.rules import Rules
from fstseg.text.feature_schemes import Scheme
from fstseg.text.features import Features, split_features
from fstseg.text.tokens import Word

_REMEMBERED_ENTRIES = 1 << 15


class MecabAnalyzer:
    def __init__(self, dictionary: MecabDictionary, rules: Rules) -> None:
        self._dictionary, self._rules = dictionary, rules
        scheme = Scheme.of(dictionary.width)

        @lru_cache(_REMEMBERED_ENTRIES)
        def analysis(number: int) -> tuple[str, str, Mapping[str, str | None]]:
            line = dictionary.features(number)
            features = split_features(line)
            return scheme.tag(features), scheme.lemma(features), Features(scheme.places, line)

        self._analysis = analysis

    def words(self, text: str, ends: Sequence[int] | None) -> list[Word]:
        words, analysis, new = [], self._analysis, tuple.__new__
        for start, end, number in self._path(text, ends):
            if not (word := text[start:end]).isspace():
                tag, lemma, features = analysis(number)
                # Twice as fast as calling the class.
                words.append(new(Word, (word, start, end, tag, lemma or word, features)))
        return words

    def printed(self, text: str, ends: Sequence[int] | None) -> str:
        return self._printer.sentence(text, self._path(text, ends))

    @cached_property
    def _printer(self) -> Printer:
        return Printer(self._dictionary)

    def _path(self, text: str, ends: Sequence[int] | None) -> list[tuple[int, int, int]]:
        cuts = None
        if ends is not None:
            cuts = bytearray(len(text) + 1)
            for end in ends:
                cuts[end] = 1
        recorder = EntryRecorder(self._dictionary.search, None if cuts is None else bytes(cuts))
        Engine(self._rules, recorder).cost(text)
        return recorder.path
