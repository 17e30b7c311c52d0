"""A corpus, with the decisions of a journal laid over its lines."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b

from fstseg.text.boundary import Boundary
from fstseg.workbench.settling.journal import Action, Entry, Journal, Place


class Annotation:
    """A line is known by its text, so its decisions follow it when others are added or mended.

    Lines are indexed from 0 here.
    """

    def __init__(self, lines: Sequence[str], journal: Journal) -> None:
        self.lines, self.journal = lines, journal
        self._keys = list(_keys_of(lines))
        self._indexes = {key: index for index, key in enumerate(self._keys)}
        self._by_line: dict[int, list[tuple[Entry, Place]]] = defaultdict(list)
        self._by_text: dict[str, dict[Entry, set[tuple[int, int]]]] = defaultdict(dict)
        for entry in list(journal.entries.values()):
            self._lay(entry)

    def record(self, action: Action, text: str, places: Iterable[tuple[int, int, bytes]]) -> Entry:
        """Settle gaps. A place is a line, the text's offset in it, and the gaps."""
        keyed = (Place(line + 1, self._keys[line], start, gaps) for line, start, gaps in places)
        entry = Entry(action, text, tuple(keyed))
        self.journal.record(entry)
        self._lay(self.journal.entries[entry.id])
        return entry

    def places_of(self, entry: Entry) -> set[tuple[int, int]]:
        """The line and offset of those that this corpus has."""
        return self._by_text.get(entry.text, {}).get(entry, set())

    def settled(self, text: str, *actions: Action) -> set[tuple[int, int]]:
        """Where a text was settled by one of `actions`."""
        return {
            place
            for entry, places in self._by_text.get(text, {}).items()
            if entry.action in actions and entry.id not in self.journal.undone
            for place in places
        }

    @property
    def decided_lines(self) -> list[int]:
        return sorted(line for line in list(self._by_line) if self._in_force(line))

    def laid_over(self, line: int, gaps: bytes) -> bytes:
        """A line's `gaps`, overruled by its decisions. The later of two decisions wins."""
        result = bytearray(gaps)
        for place in self._in_force(line):
            for at, gap in enumerate(place.gaps, place.start):
                if gap != Boundary.UNKNOWN:
                    result[at] = gap
        result[0] = result[-1] = Boundary.YES
        return bytes(result)

    def decided(self, line: int) -> bytes:
        """The gaps of a line as far as the user has settled them."""
        return self.laid_over(line, bytes([Boundary.UNKNOWN]) * (len(self.lines[line]) + 1))

    def _in_force(self, line: int) -> list[Place]:
        undone = self.journal.undone
        return [place for entry, place in self._by_line.get(line, ()) if entry.id not in undone]

    def _lay(self, entry: Entry) -> None:
        for place in entry.places:
            line = self._indexes.get(place.key, -1)
            if min(line, place.start) >= 0 and self.lines[line].startswith(entry.text, place.start):
                self._by_line[line].append((entry, place))
                self._by_text[entry.text].setdefault(entry, set()).add((line, place.start))


def _keys_of(lines: Iterable[str]) -> Iterator[str]:
    """A digest of each line's text and of how often that text came before."""
    seen: Counter[str] = Counter()
    for text in lines:
        yield blake2b(f"{seen[text]} {text}".encode(), digest_size=6).hexdigest()
        seen[text] += 1
