"""From a dictionary's files to the tables that `runtime/mecab/search.pyx` searches."""

from collections import Counter
from math import exp
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.languages.recipes.word_lists import common_words
from fstseg.languages.registry import LANGUAGES
from fstseg.lexicon.mecab import compiled, source
from fstseg.lexicon.mecab.folders import is_compiled, word_files
from fstseg.lexicon.mecab.parts import Parts, WordFile, codec_of
from fstseg.lexicon.mecab.settings import kept_settings, read_dicrc
from fstseg.runtime.arrays import Array
from fstseg.runtime.mecab.paths import STRIP
from fstseg.runtime.mecab.search import CATEGORIES, CATEGORY_BITS, CLASSED_CHARACTERS
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.table_file import Contents
from fstseg.text.features import split_features

COST_OF_ONE = 10_000
"""A rare word's cost, which stands for a count of 1."""
_COST_RANGE = (-10_000, 20_000)  # further out, one word's count would swamp all the others

_CACHED_CELLS = 1 << 18  # a matrix this small stays in the processor's cache in any order
_COMMON_WORDS = 30_000
_COMMON_IDS = 511  # in UniDic, they are those of 97 nodes in 100
_SAMPLE = 1_000

Ids = NDArray[Any]
"""The new number of each id of the files."""


def compile_folder(folder: Path) -> Contents:
    dicrc = read_dicrc(folder)
    settings = kept_settings(dicrc, folder)
    if is_compiled(folder):
        parts, unknown_file = compiled.read_parts(folder), folder / "unk.dic"
    else:
        parts, unknown_file = source.read_parts(folder, _charset(folder)), folder / "unk.def"
    if not parts.words.surfaces:
        raise FstsegError(f"the MeCab dictionary in {folder} has no words; copy it again")
    parts = parts._replace(words=_without_twins(parts.words))
    categories = _unknown_entries(parts, unknown_file)
    trie = _trie(parts.words)
    left_ids, right_ids = _renumbered(parts, trie)
    tables: dict[str, NDArray[Any]] = {
        "matrix": _in_strips(parts.matrix, np.argsort(left_ids), np.argsort(right_ids)),
        "margins": _margins(parts.matrix, np.argsort(right_ids)[:_COMMON_IDS]),
        "left_ids": left_ids.astype(np.uint16),
        "right_ids": right_ids.astype(np.uint16),
        "classes": parts.characters.classes,
        "categories": categories,
    }
    settings |= {"noun": int(categories[_commonest_category(parts), 0]), "width": _width(parts)}
    return Contents.of(
        {"user_count": 0},
        shared=Contents(settings, {name: _flat(table) for name, table in tables.items()}),
        unknown=word_contents(parts.unknown, left_ids, right_ids),
        system=word_contents(parts.words, left_ids, right_ids, trie=trie, copy_features=False),
    )


def system_words(folder: Path, matrix_shape: tuple[int, int]) -> WordFile:
    if is_compiled(folder):
        return compiled.read_words(folder / "sys.dic", compiled.SYSTEM, matrix_shape)
    return source.read_words(source.decoded(word_files(folder), _charset(folder)), matrix_shape)


def word_counts(words: WordFile, cost_factor: int) -> dict[str, float]:
    """A count for each word, by its cheapest entry. Whitespace is no word of a word list."""
    costs = words.entries[:, 2].clip(*_COST_RANGE).tolist()
    runs = zip(words.surfaces, words.firsts.tolist(), words.counts.tolist(), strict=True)
    nat = max(cost_factor, 100)  # a smaller one would overflow
    return {
        word: exp((COST_OF_ONE - min(costs[first : first + count])) / nat)
        for word, first, count in runs
        if word == word.strip()
    }


def word_contents(
    words: WordFile,
    left_ids: Ids,
    right_ids: Ids,
    *,
    trie: dict[str, Array] | None = None,
    copy_features: bool = True,
) -> Contents:
    trie = trie or _trie(words)
    base, parent, _, longest = np.asarray(trie["nodes"]).reshape(-1, 4).T
    # The automaton's longest word at a node may be only a suffix of what leads there.
    numbers = np.where(np.asarray(Automaton(trie).lengths)[longest] == trie["depths"], longest, 0)
    firsts, counts = np.append(0, words.firsts)[numbers], np.append(0, words.counts)[numbers]
    left, right, cost = words.entries.T
    tables = {
        "symbols": trie["symbols"],
        "slots": _flat(np.stack([base, parent, firsts, counts], axis=1).astype(np.int32)),
        "entries": _flat(np.stack([left_ids[left], right_ids[right], cost], 1).astype(np.int16)),
        "feature_offsets": _flat(words.feature_offsets.astype(np.uint32)),
    }
    description: dict[str, object] = {"charset": words.charset}
    if copy_features or words.features_start is None:
        tables["features"] = memoryview(bytes(words.features))
    else:
        description["features_start"] = words.features_start
    return Contents(description, tables)


def _charset(folder: Path) -> str | None:
    dicrc = read_dicrc(folder)
    name = dicrc.get("dictionary-charset") or dicrc.get("config-charset")
    return codec_of(name.strip(), folder / "dicrc") if name else None


def _flat(table: NDArray[Any]) -> Array:
    return np.ascontiguousarray(table).ravel().view(table.dtype.char).data


def _without_twins(words: WordFile) -> WordFile:
    """Of a word's entries with the same ids, only the first of the cheapest can ever win."""
    owners = np.repeat(np.arange(len(words.surfaces)), words.counts)
    rows = np.arange(len(owners)) + (words.firsts - np.cumsum(words.counts) + words.counts)[owners]
    left, right, cost = words.entries[rows].T
    kinds = (owners << 32) | (left << 16) | right
    order = np.lexsort((cost, kinds))
    kept = np.sort(order[np.unique(kinds[order], return_index=True)[1]])
    counts = np.bincount(owners[kept])
    return words._replace(
        firsts=np.cumsum(counts) - counts,
        counts=counts,
        entries=words.entries[rows[kept]],
        feature_offsets=words.feature_offsets[rows[kept]],
    )


def _in_strips(matrix: NDArray[np.int16], lefts: Ids, rights: Ids) -> NDArray[np.int16]:
    """By strip, right id and left id. The last strip is filled up with costs that no id has."""
    strips = np.resize(lefts, (-(-len(lefts) // STRIP), STRIP))
    return matrix.take(rights, axis=1).take(strips, axis=0).transpose(0, 2, 1)


def _margins(matrix: NDArray[np.int16], common: Ids) -> NDArray[np.uint16]:
    """For two right ids, the most that the first pays over the second before any one word.

    A path that is further behind than that can never win. A last row and column, of the largest
    possible margin, stand for all other ids.
    """
    costs = np.ascontiguousarray(matrix[:, common].T, np.int32)
    margins = np.full((len(common) + 1,) * 2, 0xFFFF, np.uint16)
    for number, row in enumerate(costs):
        margins[number, :-1] = (row - costs).max(axis=1).clip(0)
    return margins


def _trie(words: WordFile) -> dict[str, Array]:
    return dict(compile_words(words.surfaces, [0] * len(words.surfaces), {}))


def _unknown_entries(parts: Parts, path: Path) -> NDArray[np.int32]:
    """For each category, its first entry and how many it has."""
    unknown, names = parts.unknown, parts.characters.categories
    numbers = {name: number for number, name in enumerate(unknown.surfaces)}
    if missing := [name for name in names if name not in numbers]:
        raise FstsegError(
            f"{path} has no entry for the category of characters {missing[0]!r}; "
            "add one, or copy the dictionary again"
        )
    rows = [numbers[name] for name in names] + [numbers[names[0]]] * (CATEGORIES - len(names))
    return np.stack([unknown.firsts[rows], unknown.counts[rows]], axis=1).astype(np.int32)


def _commonest_category(parts: Parts) -> int:
    """Kanji or Hangul, whose first unknown entry is a common noun."""
    codes = np.array([ord(each[0]) for each in parts.words.surfaces])
    classes = parts.characters.classes[np.where(codes < CLASSED_CHARACTERS, codes, 0)]
    return int(np.bincount((classes >> CATEGORY_BITS) % CATEGORIES).argmax())


def _width(parts: Parts) -> int:
    """How many features most entries have."""
    words = parts.words
    offsets = words.feature_offsets[:: len(words.entries) // _SAMPLE + 1].tolist()
    lines = (bytes(words.features[at : at + 4096]).partition(b"\0")[0] for at in offsets)
    widths = Counter(len(split_features(each.decode(words.charset, "replace"))) for each in lines)
    return widths.most_common(1)[0][0]


def _renumbered(parts: Parts, trie: dict[str, Array]) -> tuple[Ids, Ids]:
    """The ids that a search meets most come first, so that their costs stay in the cache.

    The order changes no result. It is estimated from the matches in wordfreq's common words.
    """
    lefts, rights = parts.matrix.shape
    if lefts * rights <= _CACHED_CELLS:
        return np.arange(lefts), np.arange(rights)
    words, automaton = parts.words, Automaton(trie)
    matches = np.zeros(len(words.surfaces) + 1)
    for word, frequency in _common_words():
        for _, _, number in automaton.matches(word):
            matches[number] += frequency
    weights = np.repeat(matches[1:], words.counts)

    def ranks(side: int, count: int) -> Ids:
        use = np.bincount(words.entries[:, side], weights + 1e-9, count)
        use[parts.unknown.entries[:, side]] += 1
        use[0] = np.inf  # the sentence's edges keep id 0
        return np.argsort(np.argsort(-use, kind="stable"))

    return ranks(0, lefts), ranks(1, rights)


def _common_words() -> list[tuple[str, float]]:
    common = []
    for language in (each for each in LANGUAGES if any(x.is_mecab for x in each.built_ins)):
        bands = common_words(language.tag)
        listed = [(word, frequency) for frequency, words in bands for word in words]
        common += listed[:_COMMON_WORDS]
    return [*common, *((mark, 0.02) for mark in "、。「」・（）,.")]
