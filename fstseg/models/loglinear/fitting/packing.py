"""From fitted scores to the tables that the runtime reads, and back for an update."""

from itertools import compress

import numpy as np
from numpy.typing import NDArray

from fstseg.learning.corpus_arrays import code_points
from fstseg.models.loglinear import statistics
from fstseg.models.loglinear.evidence.context_counts import COLUMNS, COUNTED, ContextCounts
from fstseg.models.loglinear.evidence.events import Keys, keys_for
from fstseg.models.loglinear.evidence.gathering import Evidence
from fstseg.models.loglinear.evidence.indexed_corpus import Flags, Integers
from fstseg.models.loglinear.evidence.known_words import Placements, WordFeatures, WordStatistics
from fstseg.models.loglinear.evidence.syllable_counts import wordhood_by_key
from fstseg.models.loglinear.features.character_model import CharacterModel, Inventory
from fstseg.models.loglinear.features.templates import LISTED, OF_SYLLABLES, character_value
from fstseg.models.loglinear.fitting.crf import Fit, Floats, Scores
from fstseg.runtime.arrays import Array, Tables, group_of, integers, nested
from fstseg.runtime.constants import ROW, SCALE, TAGS
from fstseg.runtime.crf import scorer as layout
from fstseg.runtime.tables.perfect_hash import ROW_BITS, key_tables
from fstseg.storage.table_file import interpreting
from fstseg.text.folding import Folding

Costs = NDArray[np.int16]

_WEIGHT_LIMIT = 1250  # so that a sum of 26 rows fits 16 bits
_FEW_ROWS = 40_000  # a model is not pruned below this: it is small, and needs all it has
_MOST_KEYED = (1 << ROW_BITS) - 1
_ONLY_LISTED = 1  # the value of a word that neither the corpus nor a language model has


def pruned(ngrams: Inventory, fit: Fit, least: float, folding: Folding) -> tuple[Inventory, Scores]:
    """Drop the rows that matter less than `least`, and with them their n-grams."""
    fixed, keys, keyed, transitions = fit.scores
    importance = np.append(fit.fixed_importance, fit.keyed_importance)
    important = np.sort(importance[importance > 0])
    least = min([least, *important[-_FEW_ROWS:][:1]])
    kept = fit.fixed_importance >= least
    kept[: layout.FIRST_NGRAM_ROW + 1] = True
    strings = compress(ngrams.strings(), kept[layout.FIRST_NGRAM_ROW + 1 :].tolist())
    # The most important first, so that they are together in the processor's cache.
    best = np.argsort(-fit.keyed_importance, kind="stable")[:_MOST_KEYED]
    best = best[fit.keyed_importance[best] >= least]
    scores = Scores(fixed[kept], keys[best], keyed[best], transitions)
    return Inventory.of(list(strings), folding), scores


def character_model(
    ngrams: Inventory, scores: Scores, evidence: Evidence, numbers: Integers
) -> tuple[CharacterModel, dict[str, Array]]:
    """And what an update needs beside it. `numbers` are the words' in the language model."""
    indexed = evidence.word_features.indexed
    tables, kept = _fixed_tables(ngrams, scores, evidence.class_runs), {}
    words = indexed.words
    values = (numbers << layout.WORD_CLASS_BITS) | evidence.word_counts.classes()
    if evidence.templates or evidence.word_features.columns:
        keyed, kept["contexts"], by_key = _keyed_tables(scores, evidence, values == _ONLY_LISTED)
        tables |= keyed
        if by_key.any():
            in_automaton = list(compress(indexed.spellings, (~by_key).tolist()))[1:]
            words, values = Inventory.of(in_automaton, indexed.folding), values[~by_key]
            kept["spellings"] = statistics.packed_strings(indexed.spellings[1:])
    return CharacterModel(ngrams, words.with_values(values.tolist()), tables), kept


def _fixed_tables(ngrams: Inventory, scores: Scores, classes: Array) -> dict[str, Array]:
    costs = _costs(scores.fixed)
    ngram_costs, automaton = costs[layout.FIRST_NGRAM_ROW :], ngrams.automaton
    lengths, suffixes = np.asarray(automaton.lengths), np.asarray(automaton.longest_suffixes)
    # A single character's row may also hold the costs of `lone_marks`.
    singles = layout.FIRST_NGRAM_ROW + np.flatnonzero(lengths == 1)
    costs[singles] = _costs(scores.fixed[singles], 3 * _WEIGHT_LIMIT)
    for length in range(2, lengths.max() + 1):
        ngram_costs[lengths == length] += ngram_costs[suffixes[lengths == length]]
    return {
        "classes": classes,
        "rows": costs.ravel().data,
        "transitions": _costs(scores.transitions)[: TAGS * TAGS].data,
    }


def _keyed_tables(
    scores: Scores, evidence: Evidence, only_listed: Flags
) -> tuple[dict[str, Array], Array, Flags]:
    """The tables, the counts behind them, and which words are found by key.

    The rows are: an empty one, those of the keys, and those of the words.
    """
    templates, counts = evidence.templates, evidence.context_counts
    words, word_statistics = evidence.word_features, evidence.word_counts
    costs = np.vstack([np.zeros(ROW, np.int16), _costs(scores.keyed)])
    lengths = np.asarray(words.indexed.words.automaton.lengths)
    by_key = only_listed & np.isin(lengths, list(LISTED))
    summed, word_rows = _word_rows(scores, costs, words, word_statistics, by_key)
    word_rows += len(costs)
    if word_rows[by_key].max(initial=0) > _MOST_KEYED:
        by_key[:] = False
        summed, word_rows = _word_rows(scores, costs, words, word_statistics, by_key)
        word_rows += len(costs)

    entries = {t: (each.keys, scores.places(each.row_keys(t))) for t, each in counts.items()}
    for length, template in LISTED.items():
        if len(numbers := np.flatnonzero(by_key & (lengths == length))):
            entries[template] = _listed_keys(words, template, numbers), word_rows[numbers]
    keys = np.concatenate([np.zeros(0, np.uint64), *(keys for keys, _ in entries.values())])
    rows = np.concatenate([np.zeros(0, np.int64), *(rows for _, rows in entries.values())])
    # For each key: its template, and then any counts.
    facts = np.zeros((1 + COLUMNS, len(keys)), np.int64)
    facts[0] = np.repeat(list(entries), [len(keys) for keys, _ in entries.values()])
    for template, each in counts.items():
        facts[1:, facts[0] == template] = each.counts
    keys, order = np.unique(keys, return_index=True)
    tables = {
        **nested("own", _key_tables(scores.keys, np.arange(1, len(costs)))),
        **nested("shared", _key_tables(keys, rows[order])),
        "keyed_rows": np.vstack([costs, summed]).ravel().data,
        "word_rows": word_rows[~by_key].astype(np.int32).data,
        "templates": integers([sum(1 << template for template in {*templates, *entries})]),
        "folding": words.indexed.folding.runs,
    }
    if templates & OF_SYLLABLES:
        tables |= nested(layout.WORDHOOD_TABLE, _key_tables(*wordhood_by_key(counts)))
    return tables, statistics.packed(facts[:, order]), by_key


def restored(old: CharacterModel, kept: Tables) -> tuple[Scores, dict[int, ContextCounts]]:
    """The inverse of `character_model`."""
    fixed = np.asarray(old.tables["rows"]).reshape(-1, ROW) / np.float32(-SCALE)
    ngrams = fixed[layout.FIRST_NGRAM_ROW :]
    ngrams -= ngrams[np.asarray(old.ngrams.automaton.longest_suffixes).clip(0, len(ngrams) - 1)]
    scores = Scores.none()._replace(fixed=fixed)
    scores.transitions[: TAGS * TAGS] = np.asarray(old.tables["transitions"]) / -SCALE
    if "keyed_rows" not in old.tables:
        return scores, {}
    keys, _ = _entries(group_of("shared", old.tables))
    facts = statistics.unpacked(kept, "contexts", 1 + COLUMNS, len(keys)).clip(min=0)
    counted = {template: facts[0] == template for template in old.templates & COUNTED}
    counts = {each: ContextCounts(keys[at], facts[1:, at]) for each, at in sorted(counted.items())}
    keys, rows = _entries(group_of("own", old.tables))
    with interpreting():
        keyed = np.reshape(old.tables["keyed_rows"], (-1, ROW))[rows] / np.float32(-SCALE)
    return scores._replace(keys=keys, keyed=keyed), counts


def _key_tables(keys: Keys, rows: Integers) -> Tables:
    return key_tables(np.sort(keys << ROW_BITS | rows.astype(np.uint64)).data)


def _entries(tables: Tables) -> tuple[Keys, Integers]:
    """The inverse of `_key_tables`."""
    slots = np.frombuffer(tables["slots"], np.uint64)
    slots = np.sort(slots[slots > 0])
    return slots >> np.uint64(ROW_BITS), (slots & _MOST_KEYED).astype(np.int64)


def _listed_keys(words: WordFeatures, template: int, numbers: Integers) -> Keys:
    spelled = "".join(map(words.indexed.spellings.__getitem__, numbers.tolist()))
    codes = code_points(spelled).reshape(len(numbers), -1).astype(np.uint64)

    def code(back: int) -> Keys:
        return codes[:, -1 - back]

    return keys_for(template, character_value(template, code, code))


def _word_rows(
    scores: Scores, costs: Costs, words: WordFeatures, counts: WordStatistics, with_class: Flags
) -> tuple[Costs, NDArray[np.int64]]:
    """Each word's features summed, and where each word's rows begin. Equal sums are shared."""
    lengths = np.asarray(words.indexed.words.automaton.lengths)
    placed = Placements.of(lengths)
    sums = np.zeros((len(placed.words), ROW), np.int16)
    adding = with_class[placed.words]
    class_rows = layout.ROWS_A_WORD_CLASS * counts.classes()[placed.words] + placed.slots
    sums[adding] = _costs(scores.fixed[layout.FIRST_WORD_ROW + class_rows[adding]])
    for firing, keys in words.keys(counts, placed):
        total = sums[firing].astype(np.int32) + costs[scores.places(keys)]
        sums[firing] = total.clip(-0x7FFF, 0x7FFF)
    is_short, is_start = placed.slots < layout.LONG_START, placed.slots == layout.LONG_START
    pairs = np.hstack([sums[is_start], sums[placed.slots == layout.LONG_END]])
    rows, firsts = [np.zeros((2, ROW), np.int16)], np.zeros(len(lengths), np.int64)
    for group, summed in ((is_short, sums[is_short]), (is_start, pairs)):
        width = summed.shape[1] // ROW
        whole = np.ascontiguousarray(summed).view(f"V{2 * ROW * width}").ravel()
        _, examples, places = np.unique(whole, return_index=True, return_inverse=True)
        # The commonest words come first, so that their rows are together in the cache.
        order = np.argsort(examples)
        firsts[placed.words[group]] = sum(map(len, rows)) + width * np.argsort(order)[places]
        rows.append(summed[examples[order]].reshape(-1, ROW))
    rows.append(rows[0][:1])  # every word's place has a row after it
    return np.vstack(rows), firsts


def _costs(scores: Floats, limit: int = _WEIGHT_LIMIT) -> Costs:
    return np.rint(-SCALE * scores).clip(-limit, limit).astype(np.int16)
