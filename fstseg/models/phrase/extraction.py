"""Counting every substring of a corpus with its tokenizations, in linear time.

The table is a trie that reads phrases backwards, stored level by level. So the phrases that end
at one position lie on one path, and going further down it is the backward dependency match.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import LimitError
from fstseg.learning.corpus_arrays import CorpusArrays
from fstseg.learning.progress import Progress
from fstseg.runtime.arrays import Array, Tables, mapping_of, runs_of
from fstseg.runtime.tables.offsets import BLOCK_BITS, WIDE_BIT, Offsets
from fstseg.text.boundary import Boundary
from fstseg.text.folding import Folding

Integers = NDArray[np.int64]

_MOST_SYMBOLS = 0xFFFF
_MOST_CODES = 1 << 16
_MOST_ENTRIES = 1 << 31


class Level(NamedTuple):
    """The phrases of one length, and their entries. Parents and owners count from 0."""

    parents: Integers
    codes: Integers
    owners: Integers
    patterns: Integers
    counts: Integers


def extract(
    corpus: CorpusArrays, max_length: int, progress: Progress, *, with_spaces: bool = False
) -> Iterator[Level]:
    """A phrase never holds a sentence's edge or a gap that is not annotated.

    Nor does it hold whitespace, other than single spaces if it is `with_spaces`.
    """
    codes, known = corpus.codes, corpus.gaps != Boundary.UNKNOWN
    usable = (corpus.is_character | (with_spaces & corpus.is_single_space)) & known[:-1]
    cut = corpus.gaps == Boundary.YES
    # Each occurrence of a phrase grows to the left by a character a level.
    starts = np.flatnonzero(usable & known[1:])
    owners, patterns = np.zeros_like(starts), cut[starts + 1].astype(np.int64)
    for length in progress(range(1, max_length + 1), "Counting phrases"):
        patterns |= cut[starts].astype(np.int64) << length
        level, owners = _grouped(owners, codes[starts].astype(np.int64), None, patterns, None)
        yield level
        going_on = usable[starts - 1]
        starts, owners, patterns = starts[going_on] - 1, owners[going_on], patterns[going_on]


def merged(first: Iterator[Level], second: Iterator[Level]) -> Iterator[Level]:
    """The table that both corpora together would give."""
    places = [np.zeros(1, np.int64)] * 2
    for one, other in zip(first, second, strict=True):
        level, owners = _grouped(
            np.concatenate([places[0][one.parents], places[1][other.parents]]),
            np.concatenate([one.codes, other.codes]),
            np.concatenate([one.owners, other.owners + len(one.codes)]),
            np.concatenate([one.patterns, other.patterns]),
            np.concatenate([one.counts, other.counts]),
        )
        places = np.split(owners, [len(one.codes)])
        yield level


def pruned(levels: Iterator[Level], least: int) -> Iterator[Level]:
    """Drop the phrases seen fewer than `least` times. Single characters all stay."""
    places = np.zeros(1, np.int64)
    for length, level in enumerate(levels, 1):
        parents = places[level.parents]
        totals = np.bincount(level.owners, level.counts, len(level.codes))
        kept = (parents >= 0) & (totals >= (least if length > 1 else 0))
        places = np.where(kept, np.cumsum(kept) - 1, -1)
        entries = kept[level.owners]
        yield Level(
            parents[kept],
            level.codes[kept],
            places[level.owners[entries]],
            level.patterns[entries],
            level.counts[entries],
        )


def packed(levels: Iterator[Level], folding: Folding) -> dict[str, Array]:
    """The arrays that the runtime reads. Symbol n is the n-th character, and so also its node."""
    labels, patterns, counts = [np.zeros(1, np.uint16)], [], []
    child_counts, entry_counts = [], [np.zeros(1, np.uint32)]
    alphabet = None
    for level in levels:
        alphabet = level.codes if alphabet is None else alphabet
        if len(alphabet) > _MOST_SYMBOLS:
            raise LimitError(f"a phrase table holds at most {_MOST_SYMBOLS:,} distinct characters")
        child_counts.append(np.bincount(level.parents, minlength=len(labels[-1])).astype(np.uint32))
        entry_counts.append(np.bincount(level.owners, minlength=len(level.codes)).astype(np.uint32))
        labels.append(np.searchsorted(alphabet, level.codes).astype(np.uint16) + 1)
        patterns.append(level.patterns.astype(np.uint16))
        counts.append(level.counts.clip(max=np.iinfo(np.uint32).max).astype(np.uint32))
    if sum(map(len, patterns)) >= _MOST_ENTRIES:
        raise LimitError("the phrase table is too large; prune it or lower the phrase length")
    child_counts.append(np.zeros(len(labels[-1]), np.uint32))
    symbols = {code: n for n, code in enumerate([] if alphabet is None else alphabet.tolist(), 1)}
    symbols |= {code: symbols[to] for code, to in folding.table.items() if to in symbols}
    return {
        "symbols": runs_of(symbols),
        "labels": np.concatenate(labels).data,
        **_offsets("first_child", 1, child_counts),
        **_offsets("first_entry", 0, entry_counts),
        **_entries(patterns, counts),
    }


def unpacked(tables: Tables, folding: Folding, max_length: int) -> Iterator[Level]:
    """The inverse of `packed`."""
    first_child, first_entry = Offsets(tables, "first_child"), Offsets(tables, "first_entry")
    alphabet = np.zeros(_MOST_SYMBOLS + 1, np.int64)
    for code, symbol in mapping_of(tables["symbols"]).items():
        alphabet[symbol] = folding.table.get(code, code)
    previous, start = 0, 1
    for _ in range(max_length):
        end = first_child[start]
        entries = np.arange(first_entry[start], first_entry[end])
        if "codes" in tables:
            entries = np.asarray(tables["codes"])[entries]
        yield Level(
            np.repeat(
                np.arange(start - previous), np.diff(first_child.between(previous, start + 1))
            ),
            alphabet[np.asarray(tables["labels"])[start:end]],
            np.repeat(np.arange(end - start), np.diff(first_entry.between(start, end + 1))),
            np.asarray(tables["patterns"])[entries].astype(np.int64),
            np.asarray(tables["counts"])[entries].astype(np.int64),
        )
        previous, start = start, end


def _grouped(
    parents: Integers,
    codes: Integers,
    owners: Integers | None,
    patterns: Integers,
    counts: Integers | None,
) -> tuple[Level, Integers]:
    """Merge equal phrases, then their equal entries. Also returns where each phrase went.

    Without `owners` and `counts`, each phrase comes with one entry that was seen once.
    """
    phrases, places = _distinct(parents << 21 | codes)
    entries, entry_places = _distinct(
        (places if owners is None else places[owners]) << 16 | patterns
    )
    totals = np.bincount(entry_places, counts, len(entries)).astype(np.int64)
    return Level(phrases >> 21, phrases & 0x1FFFFF, entries >> 16, entries & 0xFFFF, totals), places


def _distinct(keys: Integers) -> tuple[Integers, Integers]:
    """`np.unique` with its inverse, in linear time: NumPy sorts 16-bit digits by radix."""
    order = np.argsort(keys.astype(np.uint16), kind="stable")
    for shift in range(16, int(keys.max(initial=0)).bit_length(), 16):
        order = order[np.argsort((keys >> shift).astype(np.uint16)[order], kind="stable")]
    in_order = keys[order]
    is_new = np.diff(in_order, prepend=-1) != 0
    places = np.empty_like(order)
    places[order] = np.cumsum(is_new) - 1
    return in_order[is_new], places


def _offsets(name: str, first: int, sizes: Sequence[NDArray[np.uint32]]) -> dict[str, Array]:
    """Where each of these runs begins, as `Offsets` reads it."""
    count, width = 1 + sum(map(len, sizes)), 1 << BLOCK_BITS
    padding = np.zeros(-count % width, np.uint32)
    offsets = np.concatenate([np.array([first], np.uint32), *sizes, padding])
    blocks = np.cumsum(offsets, out=offsets).reshape(-1, width)
    firsts, is_wide = blocks[:, 0].copy(), blocks[:, -1] - blocks[:, 0] > 0xFF
    wide = blocks[is_wide]
    blocks -= firsts[:, None]
    firsts[is_wide] = (1 << WIDE_BIT) + width * np.arange(len(wide))
    steps = offsets[:count].astype(np.uint8)
    return {name: wide.ravel().data, f"{name}_blocks": firsts.data, f"{name}_steps": steps.data}


def _entries(
    patterns: Sequence[NDArray[np.uint16]], counts: Sequence[NDArray[np.uint32]]
) -> dict[str, Array]:
    """Few pairs of a pattern and a count differ, so an entry is its pair's code, if that fits."""

    def pairs() -> Iterator[Integers]:
        return (n.astype(np.int64) << 16 | each for each, n in zip(patterns, counts, strict=True))

    distinct = np.unique(np.concatenate([np.unique(level) for level in pairs()]))
    if not 0 < len(distinct) <= _MOST_CODES:
        return {"patterns": np.concatenate(patterns).data, "counts": np.concatenate(counts).data}
    codes = [np.searchsorted(distinct, level).astype(np.uint16) for level in pairs()]
    return {
        "codes": np.concatenate(codes).data,
        "patterns": distinct.astype(np.uint16).data,
        "counts": (distinct >> 16).astype(np.uint32).data,
    }
