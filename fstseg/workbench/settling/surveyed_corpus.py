"""One corpus being settled: its questions, their occurrences, and the cuts as they now stand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from fstseg.errors import FstsegError
from fstseg.learning.progress import Reporter, reported, unreported
from fstseg.text.boundary import Boundary
from fstseg.text.characters import character_gaps
from fstseg.text.streams import excerpt
from fstseg.theory.alphabet import Alphabet
from fstseg.workbench.explanation import PlacedFragment
from fstseg.workbench.settling.annotation import Annotation
from fstseg.workbench.settling.gaps import cut_at, gaps_by, gaps_inside
from fstseg.workbench.settling.journal import Entry
from fstseg.workbench.settling.order import questions_of
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup


class Occurrence(NamedTuple):
    line: int
    """From 0."""
    start: int


class SurveyedCorpus:
    """The questions keep their order while the user works, whatever is decided or edited."""

    def __init__(
        self, annotation: Annotation, setup: SegmenterSetup, report: Reporter = unreported
    ) -> None:
        self.annotation, self.lines, self.unedited = annotation, annotation.lines, setup
        self.questions = questions_of(reported(self.lines, "Surveying", report), setup)
        self.doubtful = frozenset(each.text for each in self.questions)
        self._alphabet = Alphabet(setup.unit, setup.lexicon)
        self.occurrences = lru_cache(maxsize=64)(self._occurrences)

    @property
    def setup(self) -> SegmenterSetup:
        return self.unedited.edited(self.annotation.journal)

    def fragments(self, line: int) -> Iterator[tuple[int, str]]:
        """The offset and text of each."""
        blocks = self._alphabet.blocks(self.lines[line], self.unedited.lexicon)
        return zip(accumulate(map(len, blocks), initial=0), blocks, strict=False)

    def cuts(self, lines: Sequence[int]) -> dict[int, bytes]:
        """The gaps of some lines: the user's, and elsewhere the segmenter's."""
        segmenter = self.setup.segmenter
        return {
            line: self.annotation.laid_over(line, gaps_by(segmenter, self.lines[line]))
            for line in dict.fromkeys(lines)
        }

    def readings(self, text: str, places: Sequence[Occurrence]) -> Counter[tuple[str, ...]]:
        """How the occurrences are now cut."""
        cuts = self.cuts([each.line for each in places])
        insides = Counter(cuts[line][start + 1 : start + len(text)] for line, start in places)
        return Counter({cut_at(text, inside): count for inside, count in insides.items()})

    def described(self, text: str) -> PlacedFragment | None:
        """What the dictionary alone says of a text, if that is one fragment."""
        fragments = replace(self.unedited, is_dictionary_alone=True).explained(text).fragments
        return next((each for each in fragments if each.text == text), None)

    def settle(self, words: Sequence[str], place: Occurrence) -> Entry:
        """Give one occurrence a reading."""
        self._check("".join(words), place)
        return self.annotation.record("occurrence", "".join(words), self._read_as(words, [place]))

    def settle_all(self, words: Sequence[str], *, anywhere: bool = False) -> Entry:
        """Give a reading to all occurrences, but for those that were settled one by one."""
        text = "".join(words)
        if not (places := self.occurrences(text, anywhere)):
            raise FstsegError(f"{excerpt(text)} does not occur in this corpus")
        exceptions = self.annotation.settled(text, "occurrence")
        rest = [each for each in places if each not in exceptions] or places
        return self.annotation.record("type", text, self._read_as(words, rest))

    def set_gap(self, line: int, position: int, *, cut: bool) -> Entry:
        """Settle the gap before one character."""
        if not (0 <= line < len(self.lines) and 0 < position < len(self.lines[line])):
            raise FstsegError(f"line {line + 1} has no gap at {position}; reload the page")
        pair = self.lines[line][position - 1 : position + 1]
        if any(map(str.isspace, pair)):
            raise FstsegError("whitespace parts words already, so this gap stays as it is")
        gaps = bytes([Boundary.UNKNOWN, Boundary.YES if cut else Boundary.NO, Boundary.UNKNOWN])
        return self.annotation.record("gap", pair, [(line, position - 1, gaps)])

    def _occurrences(self, text: str, anywhere: bool) -> list[Occurrence]:
        """Those that are a whole fragment; or with `anywhere`, all that cut no grapheme cluster."""
        holding = (line for line, content in enumerate(self.lines) if text and text in content)
        if anywhere:
            return [Occurrence(n, at) for n in holding for at in _starts(text, self.lines[n])]
        return [Occurrence(n, at) for n in holding for at, it in self.fragments(n) if it == text]

    def _check(self, text: str, place: Occurrence) -> None:
        line, start = place
        is_there = 0 <= line < len(self.lines) and self.lines[line].startswith(text, start)
        if not (text and is_there and start >= 0):
            raise FstsegError(f"line {line + 1} has no {excerpt(text)} there; reload the page")

    def _read_as(
        self, words: Sequence[str], places: Sequence[Occurrence]
    ) -> Iterator[tuple[int, int, bytes]]:
        """A cut at an edge is confirmed. A word that runs past an edge is left to do so."""
        if not all(words):
            raise FstsegError("a reading has no empty word")
        inside, cuts = gaps_inside(words), self.cuts([each.line for each in places])
        for line, start in places:
            before, after = (
                Boundary.YES if cuts[line][at] == Boundary.YES else Boundary.UNKNOWN
                for at in (start, start + len(inside) + 1)
            )
            yield line, start, bytes([before, *inside, after])


def _starts(text: str, line: str) -> Iterator[int]:
    """Left to right, without overlaps."""
    gaps, at = character_gaps(line), line.find(text)
    while at >= 0:
        if is_whole := Boundary.NO not in (gaps[at], gaps[at + len(text)]):
            yield at
        at = line.find(text, at + (len(text) if is_whole else 1))
