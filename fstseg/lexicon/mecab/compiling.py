"""From a dictionary's files to the tables that `runtime/mecab/search.pyx` searches."""

from collections import Counter
from math import exp
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.languages.recipes.word_lists import common_words
from fstseg.languages.registry import LANGUAGES, universal_tag
from fstseg.lexicon.mecab import compiled, source
from fstseg.lexicon.mecab.folders import is_compiled, word_files
from fstseg.lexicon.mecab.parts import COSTS, Entry, Parts, WordFile, codec_of
from fstseg.lexicon.mecab.settings import kept_settings, read_dicrc, space_penalties
from fstseg.lexicon.mecab.space_penalties import penalties_by_left_id
from fstseg.lexicon.mecab.word_classes import nearest_class, word_classes
from fstseg.runtime.arrays import Array, Tables
from fstseg.runtime.mecab.paths import STRIP
from fstseg.runtime.mecab.search import CATEGORIES, CATEGORY_BITS, CLASSED_CHARACTERS
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.table_file import Contents
from fstseg.text.features import joined_features, split_features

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
    categories = _unknown_entries(parts, unknown_file)
    penalties = space_penalties(dicrc, folder)
    by_left_id = penalties_by_left_id(parts, penalties, folder) if penalties else None
    noun = _plain_noun(parts, int(categories[_commonest_category(parts), 0]))
    parts = parts._replace(
        words=_with_twins_last(parts.words),
        unknown=_unknown_words(parts.unknown, dicrc.get("unk-feature"), noun),
    )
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
    if by_left_id is not None:
        tables["space_penalties"] = by_left_id[np.argsort(left_ids)]
    settings |= {"noun": len(parts.unknown.entries) - 1, "width": _width(parts)}
    shared = Contents(settings, {name: _flat(table) for name, table in tables.items()})
    return Contents.of(
        {"user_count": 0},
        shared=shared,
        unknown=word_contents(parts.unknown, shared.tables),
        system=word_contents(parts.words, shared.tables, trie),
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
    words: WordFile, shared: Tables, trie: dict[str, Array] | None = None
) -> Contents:
    """One file's tables, with the ids that the `shared` tables give."""
    trie = trie or _trie(words)
    base, parent, _, longest = np.asarray(trie["nodes"]).reshape(-1, 4).T
    # The automaton's longest word at a node may be only a suffix of what leads there.
    numbers = np.where(np.asarray(Automaton(trie).lengths)[longest] == trie["depths"], longest, 0)
    firsts, counts = np.append(0, words.firsts)[numbers], np.append(0, words.counts)[numbers]
    left, right, cost = words.entries.T
    left, right = np.asarray(shared["left_ids"])[left], np.asarray(shared["right_ids"])[right]

    def entries(costs: NDArray[Any]) -> Array:
        return _flat(np.stack([left, right, costs], axis=1).astype(np.int16))

    tables = {
        "symbols": trie["symbols"],
        "slots": _flat(np.stack([base, parent, firsts, counts], axis=1).astype(np.int32)),
        "entries": entries(cost),
        "feature_offsets": _flat(words.feature_offsets.astype(np.uintc)),  # "I" on Windows too
        "features": words.features,
    }
    if "space_penalties" in shared:
        penalized = cost + np.asarray(shared["space_penalties"])[left]
        tables["entries_after_space"] = entries(penalized.clip(COSTS[0], COSTS[-1]))
    if words.twin_of is not None:
        tables["twin_of"] = _flat(words.twin_of.astype(np.int32))
    return Contents({"charset": words.charset}, tables)


def _charset(folder: Path) -> str | None:
    dicrc = read_dicrc(folder)
    name = dicrc.get("dictionary-charset") or dicrc.get("config-charset")
    return codec_of(name.strip(), folder / "dicrc") if name else None


def _flat(table: NDArray[Any]) -> Array:
    return np.ascontiguousarray(table).ravel().view(table.dtype.char).data


def _with_twins_last(words: WordFile) -> WordFile:
    """Of a word's entries with the same ids, only the first of the cheapest can ever win."""
    owners = np.repeat(np.arange(len(words.surfaces)), words.counts)
    packed_firsts = np.cumsum(words.counts) - words.counts
    rows = np.arange(len(owners)) + (words.firsts - packed_firsts)[owners]
    left, right, cost = words.entries[rows].T
    kinds = (owners << 32) | (left << 16) | right
    order = np.lexsort((cost, kinds))
    _, cheapest, kind_numbers = np.unique(kinds[order], return_index=True, return_inverse=True)
    winners = np.empty_like(order)
    winners[order] = order[cheapest][kind_numbers]
    is_winner = winners == np.arange(len(winners))
    kept, twins = np.flatnonzero(is_winner), np.flatnonzero(~is_winner)
    twins = twins[np.argsort(winners[twins], kind="stable")]
    reordered, counts = rows[np.append(kept, twins)], np.bincount(owners[kept])
    return words._replace(
        firsts=np.cumsum(counts) - counts,
        counts=counts,
        entries=words.entries[reordered],
        feature_offsets=words.feature_offsets[reordered],
        pos_ids=None,
        twin_of=np.searchsorted(kept, winners[twins]),
    )


def _plain_noun(parts: Parts, unknown_entry: int) -> Entry:
    """For a user's word: the entry of a common unknown word, unless that is no noun's."""
    left, right, cost = parts.unknown.entries[unknown_entry].tolist()
    features = parts.unknown.features_of(unknown_entry)
    if universal_tag(split_features(features)[0]) == "NOUN":
        return Entry(left, right, cost, features)
    classes = word_classes(parts.words.entries, parts.words.features_of)
    nouns = [each for each in classes if universal_tag(each.features[0]) == "NOUN"]
    if not nouns:
        return Entry(left, right, cost, features)
    plain = [nouns[0].features[0]] + ["*"] * (len(nouns[0].features) - 1)
    nearest = nearest_class(nouns, plain) or nouns[0]
    return Entry(nearest.left, nearest.right, nearest.cost, joined_features(plain))


def _unknown_words(unknown: WordFile, common_features: str | None, noun: Entry) -> WordFile:
    """With dicrc's `unk-feature`, if it has one, and then the noun, which no category has."""
    lines = [common_features or unknown.features_of(at) for at in range(len(unknown.entries))]
    features = [f"{line}\0".encode() for line in [*lines, noun.features]]
    sizes = np.array(list(map(len, features)))
    return unknown._replace(
        entries=np.vstack([unknown.entries, noun[:3]]),
        feature_offsets=np.cumsum(sizes) - sizes,
        features=memoryview(b"".join(features)),
        charset="utf-8",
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
    """That of the script in which most words begin."""
    codes = np.array([ord(each[0]) for each in parts.words.surfaces])
    classes = parts.characters.classes[np.where(codes < CLASSED_CHARACTERS, codes, 0)]
    return int(np.bincount((classes >> CATEGORY_BITS) % CATEGORIES).argmax())


def _width(parts: Parts) -> int:
    """How many features most entries have."""
    words = parts.words
    sample = range(0, len(words.entries), len(words.entries) // _SAMPLE + 1)
    widths = Counter(len(split_features(words.features_of(entry))) for entry in sample)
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
        use = np.bincount(words.entries[: len(weights), side], weights + 1e-9, count)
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
