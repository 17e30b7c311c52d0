"""Whether a dictionary lets any text be tokenized in two ways. The tests hold this to machines."""

from bisect import bisect_right
from collections.abc import Collection, Iterator
from heapq import heapify, heappop, heappush


def compounds(words: Collection[str]) -> list[str]:
    """The words that are two or more of the others in a row."""
    listed = set(words)
    lengths = sorted(set(map(len, listed)))

    def is_compound(word: str) -> bool:
        starts, seen = [0], {0}
        while starts:
            start = starts.pop()
            if start and word[start:] in listed:
                return True
            for length in lengths:
                if (end := start + length) >= len(word):
                    break
                if end not in seen and word[start:end] in listed:
                    seen.add(end)
                    starts.append(end)
        return False

    return list(filter(is_compound, words))


def shortest_ambiguous(words: Collection[str]) -> str | None:
    """The shortest text with two tokenizations, or the least of several: Sardinas and Patterson.

    The two differ from their first words on, so one runs ahead of the other by the end of a word:
    the dangling suffix. The one behind takes a word at a time, until nothing dangles.
    """
    listed, in_order = set(words), sorted(words)
    lengths = sorted(set(map(len, listed)))

    def continuations(beginning: str) -> Iterator[str]:
        at = bisect_right(in_order, beginning)
        while at < len(in_order) and in_order[at].startswith(beginning):
            yield in_order[at][len(beginning) :]
            at += 1

    queue = [
        (len(word + rest), word + rest, rest) for word in listed for rest in continuations(word)
    ]
    heapify(queue)
    seen = set()
    while queue:
        _, text, dangling = heappop(queue)
        if dangling in listed:
            return text
        if dangling in seen:
            continue
        seen.add(dangling)
        for length in lengths[: bisect_right(lengths, len(dangling))]:
            if dangling[:length] in listed:
                heappush(queue, (len(text), text, dangling[length:]))
        for rest in continuations(dangling):
            heappush(queue, (len(text + rest), text + rest, rest))
    return None
