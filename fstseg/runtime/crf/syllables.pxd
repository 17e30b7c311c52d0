# The features of a space between syllables. `models.loglinear.features.syllables` defines them.

from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.tables.charmap cimport Pages, lookup
from fstseg.runtime.tables.perfect_hash cimport Slots, row_of
from fstseg.runtime.strings cimport is_space
from fstseg.runtime.crf.scorer cimport (
    ACRONYM, BOTH_COUNTS, BOTH_SYLLABLES, FAR_LEFT_SYLLABLE, FAR_RIGHT_SYLLABLE, LEFT_COUNTS,
    LEFT_SYLLABLE, PAIR_WORDHOOD, PUNCTUATION, REDUPLICATION, RIGHT_COUNTS, RIGHT_SYLLABLE,
    SYLLABLE_BASE, SYLLABLE_LENGTH, SYLLABLE_SHAPES, SYMBOL, WORDHOOD, class_in, folded, pair,
)


cdef extern from "Python.h":
    bint Py_UNICODE_ISUPPER(uint32_t character) nogil


cdef struct SpacedText:
    const uint32_t* characters
    int32_t length
    const Pages* properties
    const Slots* wordhood  # or NULL


cdef struct Syllable:
    uint64_t hash
    int32_t length
    int32_t shape


cdef struct Sides:
    Syllable left, right
    bint opens_line


cdef inline bint is_space_at(const SpacedText* text, int32_t at) noexcept nogil:
    return 0 <= at < text.length and text.characters[at] == ord(" ")


cdef inline Sides sides_of(const SpacedText* text, int32_t space) noexcept nogil:
    """All is 0 if there is no space there."""
    cdef Sides sides
    cdef int32_t before
    memset(&sides, 0, sizeof(Sides))
    if is_space_at(text, space):
        sides.left, sides.right = syllable(text, space, -1), syllable(text, space, 1)
        before = space - sides.left.length - 1
        sides.opens_line = before < 0 or text.characters[before] == ord("\n")
    return sides


cdef inline void own_values(const SpacedText* text, int32_t space, uint64_t* values) noexcept nogil:
    """Sets the value of each template that has rows of its own, by the template's number."""
    cdef Sides here = sides_of(text, space)
    cdef int32_t earlier = space - here.left.length - 1, later = space + here.right.length + 1
    cdef Sides before = sides_of(text, earlier), after = sides_of(text, later)
    cdef uint64_t shapes = pair(here.left.shape, here.right.shape)
    cdef uint64_t alike = reduplication_of(text, space, here.left.length, here.right.length)
    values[SYLLABLE_SHAPES] = pair(pair(here.opens_line, here.left.shape), here.right.shape)
    values[REDUPLICATION] = pair(shapes, alike)
    values[LEFT_SYLLABLE] = here.left.hash
    values[RIGHT_SYLLABLE] = here.right.hash
    values[BOTH_SYLLABLES] = both_of(&here)
    values[FAR_LEFT_SYLLABLE] = before.left.hash
    values[FAR_RIGHT_SYLLABLE] = after.right.hash

    cdef uint64_t left = wordhood_of(text, LEFT_COUNTS, here.left.hash)
    cdef uint64_t right = wordhood_of(text, RIGHT_COUNTS, here.right.hash)
    cdef uint64_t both = wordhood_of(text, BOTH_COUNTS, both_of(&here))
    values[WORDHOOD] = pair(pair(left, right), both)
    left = wordhood_of(text, BOTH_COUNTS, both_of(&before)) if is_space_at(text, earlier) else 0
    right = wordhood_of(text, BOTH_COUNTS, both_of(&after)) if is_space_at(text, later) else 0
    values[PAIR_WORDHOOD] = pair(pair(left, both), right)


cdef inline uint64_t both_of(const Sides* sides) noexcept nogil:
    return pair(sides.left.hash, 0) + sides.right.hash


cdef inline uint64_t reduplication_of(
    const SpacedText* text, int32_t space, int32_t left, int32_t right
) noexcept nogil:
    """`left` and `right` are the lengths of the syllables."""
    cdef int32_t start = space - left, end = space + 1 + right
    cdef int32_t first = min(left, 1), last = min(left, 2)
    cdef bint starts = first == min(right, 1) and are_alike(text, start, space + 1, first)
    cdef bint ends = last == min(right, 2) and are_alike(text, space - last, end - last, last)
    return starts + 2 * ends + 4 * (left == right and are_alike(text, start, space + 1, left))


cdef inline bint are_alike(
    const SpacedText* text, int32_t one, int32_t other, int32_t length
) noexcept nogil:
    cdef int32_t at
    for at in range(length):
        if folded_at(text, one + at) != folded_at(text, other + at):
            return False
    return True


cdef inline uint64_t wordhood_of(
    const SpacedText* text, int template, uint64_t value
) noexcept nogil:
    return row_of(text.wordhood, template, value) if text.wordhood else 0


cdef inline Syllable syllable(const SpacedText* text, int32_t space, int32_t way) noexcept nogil:
    cdef Syllable found = Syllable(0, 0, 0)
    cdef int32_t near = space + way, at = near
    while found.length < SYLLABLE_LENGTH and 0 <= at < text.length:
        if is_space(text.characters[at]):
            break
        if found.length and (stands_alone(text, near) or stands_alone(text, at)):
            break
        found.hash = found.hash * SYLLABLE_BASE + folded_at(text, at)
        at, found.length = at + way, found.length + 1
    cdef int32_t start = space  # of an empty syllable
    if found.length:
        start = space - found.length if way < 0 else space + 1
    cdef uint32_t first = text.characters[start]
    found.shape = 2 * class_in(lookup(text.properties, first)) + (Py_UNICODE_ISUPPER(first) != 0)
    if found.length > 1 and Py_UNICODE_ISUPPER(text.characters[start + 1]):
        found.shape += ACRONYM
    return found


cdef inline bint stands_alone(const SpacedText* text, int32_t at) noexcept nogil:
    cdef uint32_t kind = class_in(lookup(text.properties, text.characters[at]))
    return kind == PUNCTUATION or kind == SYMBOL


cdef inline uint32_t folded_at(const SpacedText* text, int32_t at) noexcept nogil:
    return folded(text.properties, text.characters[at])
