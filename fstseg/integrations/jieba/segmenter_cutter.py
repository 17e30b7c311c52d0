"""jieba's three modes over any segmenter, with that segmenter's grammars and folding."""

import re
from collections.abc import Iterator, Mapping, Sequence

from fstseg.integrations.jieba.cutter import Cutter, Located
from fstseg.integrations.jieba.tags import NO_TAG
from fstseg.languages import chinese
from fstseg.languages.chinese.tagger import jieba_tagger
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, source_of
from fstseg.text.folding import width_and_case

_WHITESPACE = re.compile(r"\s")
_WHITESPACE_TOKEN = re.compile(r"\r\n|.", re.DOTALL)
_SEARCH_LENGTHS = (2, 3)

# Work is counted in words compiled. These are worth about one word each, and a set-up fifty.
_CHARACTERS_SCANNED = 200
_SETUP = 50


class SegmenterCutter(Cutter):
    """After an edit, a text is cut with just the edits that occur in it.

    All are compiled once such cuts have cost about as much as that would.
    """

    def __init__(self, segmenter: Segmenter) -> None:
        source = source_of(segmenter)
        # Under `auto`, the counts and the search modes go by the Chinese dictionary.
        main = source.pipeline(chinese.LANGUAGE) if isinstance(source, Routes) else source
        super().__init__(main.model.lexicon)
        self._base, self._lexicon, self._spellings = segmenter, main.model.lexicon, main.spellings
        self._folding = main.model.word_folding if main is source else width_and_case()
        self._version = self._work = 0
        self._compiled = self._version, segmenter

    def words(self, text: str, hmm: bool) -> list[str]:
        pieces = self._segmenter_for(text).segment(text, keep_whitespace=True)
        if not _WHITESPACE.search(text):
            return pieces
        return [
            word
            for piece in pieces
            for word in (_WHITESPACE_TOKEN.findall(piece) if piece.isspace() else [piece])
        ]

    def all_words(self, text: str) -> list[str]:
        """The longer dictionary words, and the tokens that hold whatever those leave out."""
        spans = self._listed(text)
        covered = {at for start, end in spans for at in range(start, end)}
        for _, start, end in self.located(text, hmm=True):
            if not covered.issuperset(range(start, end)):
                spans.add((start, end))
        return [text[start:end] for start, end in sorted(spans)]

    def located_for_search(self, text: str, hmm: bool) -> Iterator[Located]:
        listed = self._listed(text)
        for word, start, end in self.located(text, hmm):
            for length in _SEARCH_LENGTHS:
                if length < len(word):
                    for at in range(start, end - length + 1):
                        if (at, at + length) in listed:
                            yield text[at : at + length], at, at + length
            yield word, start, end

    def tagged(self, text: str, hmm: bool, added: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        """A segmenter with no tags of its own borrows jieba's."""
        own = {}
        if source_of(self._base).has_tags:
            own = {word.start: word.tag for word in self._segmenter_for(text).tag(text)}
        for word, start, _ in self.located(text, hmm):
            if word.isspace():
                yield word, NO_TAG
            else:
                yield word, added.get(word) or own.get(start) or jieba_tagger().tag(word)

    def add(self, word: str, count: float | None) -> None:
        self.set_count(word, count)

    def tune(self, parts: Sequence[str]) -> None:
        self.add("".join(parts), 0 if len(parts) > 1 else self.suggestion(parts))

    def suggestion(self, parts: Sequence[str]) -> int:
        word = "".join(parts)
        rivals = parts if len(parts) > 1 else self._base.segment(word)
        tie = self.tie(self.count(rival) or 1 for rival in rivals)
        listed = self.count(word) or 0
        if len(parts) > 1:
            return int(min(listed, tie))
        return int(max(listed, tie + 1 if len(rivals) > 1 else 1))

    def key(self, word: str) -> str:
        return self._folding.apply(self._spellings.respelled(word) if self._spellings else word)

    def set_count(self, word: str, count: float | None) -> None:
        super().set_count(word, count)
        self._version, self._work = self._version + 1, 0

    def _segmenter_for(self, text: str) -> Segmenter:
        """One that cuts `text` as the base would with every edit."""
        version, segmenter = self._compiled
        if version == self._version:
            return segmenter
        if self._work < len(self.edits) - _SETUP:
            found = self._edited_spans(self.key(text)).values()
            edits = {word: self.edits[word] for word in found}
            self._work += 1 + len(text) // _CHARACTERS_SCANNED + (len(edits) + _SETUP) * bool(edits)
            return self._base.with_words(edits) if edits else self._base
        # The version is read first, so an edit from another thread is never taken as compiled.
        self._compiled = compiled = self._version, self._base.with_words(dict(self.edits))
        return compiled[1]

    def _edited_spans(self, folded: str) -> dict[tuple[int, int], str]:
        return {(start, end): folded[start:end] for start, end in self.edited.spans(folded)}

    def _listed(self, text: str) -> set[tuple[int, int]]:
        """Where the dictionary's words of two or more characters lie, after the edits."""
        spans = set(self._lexicon.spans(text))
        if self.edits:
            for span, word in self._edited_spans(self._folding.apply(text)).items():
                if self.edits[word] == 0:
                    spans.discard(span)
                else:
                    spans.add(span)
        return {(start, end) for start, end in spans if end - start > 1}
