"""The entries on a text's best path, as tagged words and as MeCab prints them."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache, partial
from itertools import islice
from typing import TYPE_CHECKING

from fstseg.lexicon.mecab.dictionary import MecabDictionary
from fstseg.models.mecab.printing import Printer, output_types
from fstseg.runtime.engine import Engine
from fstseg.runtime.mecab.search import EntryRecorder
from fstseg.runtime.rules.rules import Rules
from fstseg.text.feature_schemes import Scheme
from fstseg.text.features import Features, split_features
from fstseg.text.tokens import Word

if TYPE_CHECKING:
    from fstseg.rules.constraints import Constraints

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

        self._analysis, self._printer = analysis, cache(partial(Printer, dictionary))

    def words(self, text: str, ends: Sequence[int] | None) -> list[Word]:
        words, analysis, new = [], self._analysis, tuple.__new__
        for start, end, number in self._path(text, ends):
            if not (word := text[start:end]).isspace():
                tag, lemma, features = analysis(number)
                # Twice as fast as calling the class.
                words.append(new(Word, (word, start, end, tag, lemma or word, features)))
        return words

    @property
    def output_types(self) -> list[str]:
        return output_types(self._dictionary)

    def printed(self, text: str, ends: Sequence[int] | None, output_type: str | None) -> str:
        return self._printer(output_type).sentence(text, self._path(text, ends))

    def printed_ranking(
        self, text: str, constraints: "Constraints", count: int, output_type: str | None
    ) -> str:
        from fstseg.models.mecab.ranking import ranked_paths

        paths = islice(ranked_paths(self._dictionary, text, constraints), count)
        return self._printer(output_type).ranking(text, paths)

    def _path(self, text: str, ends: Sequence[int] | None) -> list[tuple[int, int, int]]:
        cuts = None
        if ends is not None:
            cuts = bytearray(len(text) + 1)
            for end in ends:
                cuts[end] = 1
        recorder = EntryRecorder(self._dictionary.search, None if cuts is None else bytes(cuts))
        Engine(self._rules, recorder).cost(text)
        return recorder.path
