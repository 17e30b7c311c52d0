"""A part-of-speech tagger: an averaged perceptron (Collins 2002) that reads from left to right.

A feature is a 64-bit hash, and its row lists only the tags that it has a weight for.
"""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from fstseg.runtime.support.buffer cimport Buffer, prefetch, release, reserve
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.support.records cimport new_table, record_count

cpdef enum:
    MOST_TAGS = 4096

cdef enum:
    AFFIXES = 3
    WORD_FEATURES = 5  # they come first, and training hides them now and then
    FEATURES = 25
    REACH = 2
    WEIGHT_UNIT = 16  # an averaged weight is kept in 16ths of one update
    MARGIN = 20 * WEIGHT_UNIT  # by which the right tag must win, in training
    OWN_RATE = 4  # the word itself learns faster than the many features of its context
    SMALLEST_WEIGHT = WEIGHT_UNIT  # smaller ones are left out
    RARE = 2  # a word seen this often or less stands in for the unknown ones


cdef struct Word:
    uint64_t whole
    uint64_t prefixes[AFFIXES]
    uint64_t suffixes[AFFIXES]
    uint64_t shape
    uint64_t length


cdef struct Row:
    uint32_t low  # the halves of the feature. Both are 0 in an empty slot.
    uint32_t high
    uint32_t first
    uint32_t count


cdef struct Weight:
    int32_t tag
    int32_t value


cdef inline uint64_t mix(uint64_t first, uint64_t second) noexcept nogil:
    first = (first ^ first >> 29) * <uint64_t>0xBF58476D1CE4E5B9ULL + second + 1
    return (first ^ first >> 32) * <uint64_t>0x9E3779B97F4A7C15ULL


cdef inline uint64_t script_of(uint32_t code) noexcept nogil:
    """By fixed ranges, so that a model means the same under every Unicode version."""
    if 48 <= code <= 57:
        return 1
    if 97 <= code <= 122 or 0xC0 <= code < 0x250:
        return 2
    if 0x3041 <= code < 0x30A0:
        return 3
    if 0x30A0 <= code < 0x3100:
        return 4
    if 0x3400 <= code < 0xA000 or code >= 0x20000:
        return 5
    if 0xAC00 <= code < 0xD7A4:
        return 6
    return 7 + (code >> 8)


cdef Word described(str word) noexcept:
    cdef Word result
    cdef Py_ssize_t at, length = len(word)
    cdef uint64_t script, previous = 0, prefix = 0, suffix = 0
    result.whole = result.shape = 0
    result.length = min(length, 6)
    for at in range(length):
        result.whole = mix(result.whole, <Py_UCS4>word[at])
        script = script_of(<Py_UCS4>word[at])
        if script != previous:
            result.shape, previous = mix(result.shape, script), script
    for at in range(AFFIXES):
        if at < length:
            prefix = mix(prefix, <Py_UCS4>word[at])
            suffix = mix(suffix, <Py_UCS4>word[length - 1 - at])
        result.prefixes[at], result.suffixes[at] = prefix, suffix
    return result


cdef Word* padded(Buffer* storage, list words) except NULL:
    """The words, with empty ones on both sides."""
    cdef size_t size = (len(words) + 2 * REACH) * sizeof(Word)
    cdef Word* found = <Word*>memset(reserve(storage, size), 0, size) + REACH
    cdef Py_ssize_t at
    for at in range(len(words)):
        check_signals(at)
        found[at] = described(<str?>words[at])
    return found


cdef inline void list_features(
    const Word* word, int32_t last, int32_t before_last, uint64_t* features
) noexcept nogil:
    cdef int at
    features[:] = [
        word.whole,
        mix(word.whole, (word - 1).whole),
        mix(word.whole, (word + 1).whole),
        mix(word.whole, last),
        mix(word.whole, (word + 1).suffixes[0]),
        0,
        (word - 1).whole,
        (word + 1).whole,
        (word - 2).whole,
        (word + 2).whole,
        mix(word.prefixes[0], word.length == 1),
        mix(word.suffixes[0], word.length == 1),
        word.prefixes[1] if word.length > 2 else 0,
        word.suffixes[1] if word.length > 2 else 0,
        word.prefixes[2] if word.length > 3 else 0,
        word.suffixes[2] if word.length > 3 else 0,
        mix(word.shape, word.length),
        mix(word.suffixes[0], word.length),
        last,
        mix(last, before_last),
        mix(last, (word + 1).whole),
        mix(last, word.length),
        (word - 1).suffixes[0],
        (word + 1).suffixes[0],
        mix((word + 1).prefixes[0], (word + 1).length),
    ]
    for at in range(FEATURES):
        features[at] = mix(features[at], at) | 1


cdef inline size_t home_of(uint64_t feature, size_t slots) noexcept nogil:
    return (feature >> 32) * slots >> 32


cdef inline Row* row_of(const Row* rows, size_t slots, uint64_t feature) noexcept nogil:
    """The feature's slot, or the empty one where it would go."""
    cdef size_t at = home_of(feature, slots)
    while rows[at].low and (<uint64_t>rows[at].high << 32 | rows[at].low) != feature:
        at = at + 1 if at + 1 < slots else 0
    return <Row*>&rows[at]


cdef inline void score(
    const Row* rows,
    size_t slots,
    const Weight* weights,
    const uint64_t* features,
    int first,
    int64_t* scores,
    int32_t tag_count,
) noexcept nogil:
    """By the features from `first` on."""
    cdef const Row* row
    cdef int32_t at
    cdef size_t number
    memset(scores, 0, tag_count * sizeof(int64_t))
    for at in range(first, FEATURES):
        prefetch(&rows[home_of(features[at], slots)])
    for at in range(first, FEATURES):
        row = row_of(rows, slots, features[at])
        for number in range(row.first, <size_t>row.first + row.count):
            scores[weights[number].tag] += weights[number].value


cdef inline int32_t best_of(const int64_t* scores, int32_t tag_count) noexcept nogil:
    """The lower number wins a tie."""
    cdef int32_t at, best = 0
    for at in range(tag_count):
        if scores[at] > scores[best]:
            best = at
    return best


cdef class Perceptron:
    cdef const Row* rows
    cdef const Weight* weights
    cdef size_t slots
    cdef int32_t tag_count
    cdef object tables

    def __cinit__(self, tables, Py_ssize_t tag_count):
        cdef const int32_t[::1] rows = tables["rows"], weights = tables["weights"]
        cdef Py_ssize_t at, slots = record_count(rows.shape[0], sizeof(Row)), empty = 0
        cdef Py_ssize_t size = record_count(weights.shape[0], sizeof(Weight))
        require(slots > 0 and size >= 0 and 0 < tag_count <= MOST_TAGS, "tagger")
        self.tables, self.slots, self.tag_count = dict(tables), slots, tag_count
        self.rows, self.weights = <const Row*>&rows[0], <const Weight*>&weights[0]
        for at in range(slots):
            require(<Py_ssize_t>self.rows[at].first + self.rows[at].count <= size, "tagger")
            empty += self.rows[at].low == 0
        require(empty > 0, "tagger")
        for at in range(size):
            require(0 <= self.weights[at].tag < tag_count, "tagger")

    def tags(self, list words not None):
        """The number of each folded word's tag."""
        cdef Buffer storage = Buffer(NULL, 0)
        cdef uint64_t features[FEATURES]
        cdef int64_t scores[MOST_TAGS]
        cdef int32_t tag, last = -1, before_last = -1
        cdef Py_ssize_t at, count = len(words)
        cdef const Word* found
        tags = []
        try:
            found = padded(&storage, words)
            for at in range(count):
                check_signals(at)
                list_features(found + at, last, before_last, features)
                score(self.rows, self.slots, self.weights, features, 0, scores, self.tag_count)
                tag = best_of(scores, self.tag_count)
                last, before_last = tag, last
                tags.append(tag)
            return tags
        finally:
            release(&storage)


cdef class PerceptronTrainer:
    """Starts from nothing, or from the weights of an `old` tagger, whose tags come first."""

    cdef Buffer row_storage, weight_storage, sum_storage, word_storage
    cdef Row* rows
    cdef Weight* weights
    cdef int64_t* sums  # each update times the step at which it came, for the average
    cdef size_t slots, used_slots, used_weights
    cdef int32_t tag_count
    cdef int64_t step

    def __cinit__(self, Py_ssize_t tag_count, Perceptron old):
        cdef size_t at, number
        cdef Row row
        if not (0 if old is None else old.tag_count - 1) < tag_count <= MOST_TAGS:
            raise ValueError("too few tags, or too many")
        self.tag_count = tag_count
        self.rehash(1024)
        for at in range(0 if old is None else old.slots):
            row = old.rows[at]
            for number in range(row.first, <size_t>row.first + (row.count if row.low else 0)):
                self.update(
                    <uint64_t>row.high << 32 | row.low,
                    old.weights[number].tag,
                    old.weights[number].value,
                )

    def __dealloc__(self):
        release(&self.row_storage)
        release(&self.weight_storage)
        release(&self.sum_storage)
        release(&self.word_storage)

    def learn(self, list words not None, list tags not None, list counts not None):
        """One sentence: its folded words, their tags (-1 if not known) and their frequencies."""
        cdef const Word* found = padded(&self.word_storage, words)
        cdef uint64_t features[FEATURES]
        cdef int64_t scores[MOST_TAGS]
        cdef int32_t rival, tag, last = -1, before_last = -1, first, number, change
        cdef Py_ssize_t at
        if not len(words) == len(tags) == len(counts):
            raise ValueError("expected a tag and a count for each word")
        for at in range(len(words)):
            self.step += 1
            check_signals(self.step)
            tag = tags[at]
            if tag >= self.tag_count:
                raise ValueError("no such tag")
            list_features(found + at, last, before_last, features)
            first = WORD_FEATURES if counts[at] <= RARE and mix(self.step, 0) >> 63 else 0
            score(self.rows, self.slots, self.weights, features, first, scores, self.tag_count)
            last, before_last = best_of(scores, self.tag_count), last
            if tag < 0:
                continue
            scores[tag] -= MARGIN
            rival = best_of(scores, self.tag_count)
            if rival != tag:
                for number in range(first, FEATURES):
                    change = WEIGHT_UNIT * (OWN_RATE if number == 0 else 1)
                    self.update(features[number], tag, change)
                    self.update(features[number], rival, -change)

    def averaged(self):
        """The tables of a `Perceptron`."""
        cdef size_t at, number, count = 0, first, slots = 0
        cdef int32_t value
        for at in range(self.slots):
            for number in range(self.rows[at].first, self.rows[at].first + self.rows[at].count):
                if self.average(number):
                    slots += 1
                    break
        slots += slots // 2 + 1
        row_table = new_table(slots, sizeof(Row))
        weight_table = new_table(self.used_weights + 1, sizeof(Weight))
        cdef int32_t[::1] row_view = row_table, weight_view = weight_table
        cdef Row* rows = <Row*>&row_view[0]
        cdef Weight* weights = <Weight*>&weight_view[0]
        cdef Row row
        for at in range(self.slots):
            row, first = self.rows[at], count
            for number in range(row.first, row.first + row.count):
                value = self.average(number)
                if value:
                    weights[count] = Weight(self.weights[number].tag, value)
                    count += 1
            if count > first:
                row_of(rows, slots, <uint64_t>row.high << 32 | row.low)[0] = Row(
                    row.low, row.high, first, count - first
                )
        return {"rows": row_table, "weights": weight_table[: 2 * count]}

    cdef inline int32_t average(self, size_t number) noexcept:
        cdef int32_t value = self.weights[number].value - self.sums[number] // max(self.step, 1)
        return value if abs(value) >= SMALLEST_WEIGHT else 0

    cdef int update(self, uint64_t feature, int32_t tag, int32_t change) except -1:
        if 2 * self.used_slots >= self.slots:
            self.rehash(2 * self.slots)
        cdef Row* row = row_of(self.rows, self.slots, feature)
        cdef size_t at = row.first, end = at + row.count
        if not row.low:
            row.low, row.high = <uint32_t>feature, feature >> 32
            self.used_slots += 1
        while at < end and self.weights[at].tag != tag:
            at += 1
        if at == end:
            at = self.append(row, tag)
        self.weights[at].value += change
        self.sums[at] += change * self.step
        return 0

    cdef Py_ssize_t append(self, Row* row, int32_t tag) except -1:
        """A row has room for a power of two, and moves to the end when that is full."""
        cdef size_t first = self.used_weights
        if row.count == 0 or (row.count > 1 and row.count & (row.count - 1) == 0):
            self.used_weights += max(2, 2 * row.count)
            if self.used_weights >> 31:
                raise MemoryError
            self.weights = <Weight*>reserve(
                &self.weight_storage, self.used_weights * sizeof(Weight)
            )
            self.sums = <int64_t*>reserve(&self.sum_storage, self.used_weights * sizeof(int64_t))
            memcpy(self.weights + first, self.weights + row.first, row.count * sizeof(Weight))
            memcpy(self.sums + first, self.sums + row.first, row.count * sizeof(int64_t))
            row.first = first
        first = row.first + row.count
        self.weights[first], self.sums[first] = Weight(tag, 0), 0
        row.count += 1
        return first

    cdef int rehash(self, size_t slots) except -1:
        cdef Buffer storage = Buffer(NULL, 0)
        cdef size_t at, size = slots * sizeof(Row)
        cdef Row* rows = <Row*>memset(reserve(&storage, size), 0, size)
        cdef Row row
        for at in range(self.slots):
            row = self.rows[at]
            if row.low:
                row_of(rows, slots, <uint64_t>row.high << 32 | row.low)[0] = row
        release(&self.row_storage)
        self.row_storage, self.rows, self.slots = storage, rows, slots
        return 0
