"""`Tokenizer.FREQ`."""

from collections.abc import Callable, Iterator, MutableMapping

from fstseg.integrations.jieba.cutter import Cutter


class Frequencies(MutableMapping[str, float]):
    """A live view of the counts. As in jieba, the beginnings of words are keys too, with 0."""

    def __init__(
        self,
        cutter: Callable[[], Cutter],
        set_count: Callable[[str, float], None],
        clear: Callable[[], None],
    ) -> None:
        self._cutter, self._set_count, self._clear = cutter, set_count, clear

    def __getitem__(self, word: str) -> float:
        count = self._cutter().count(word) if isinstance(word, str) else None
        if count is None:
            raise KeyError(word)
        return whole_if_possible(count)

    def __setitem__(self, word: str, count: float) -> None:
        self._set_count(word, count)

    def __delitem__(self, word: str) -> None:
        if word not in self:
            raise KeyError(word)
        self._set_count(word, 0)

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys())

    def __len__(self) -> int:
        return len(self._keys())

    def __bool__(self) -> bool:
        return bool(self._cutter().table or self._cutter().edits)

    def __reduce__(self) -> tuple[type, tuple[dict[str, float]]]:
        return dict, (self.copy(),)

    def clear(self) -> None:
        self._clear()

    def copy(self) -> dict[str, float]:
        return dict(self.items())

    def _keys(self) -> dict[str, None]:
        cutter = self._cutter()
        words = [*cutter.table.counts, *cutter.edits]
        return dict.fromkeys(word[:end] for word in words for end in range(1, len(word) + 1))


def whole_if_possible(count: float) -> float:
    return int(count) if count == int(count) else count
