# An unnamed `cpdef enum` is a constant to the C compiler, and a plain int to Python.
# Those that belong to one table's layout are beside the code that reads the table.

# What the constraints say of a gap.
cpdef enum:
    UNKNOWN = 0
    NO = 1
    YES = 2
    SPACE = 3  # the edge of whitespace: a boundary, unless a listed word spans it
    BEFORE_SPACE = 4  # of a space that a model may put inside a word: cut only if the next gap is

cpdef enum:
    SCALE = 256  # cost units in one nat
    COST_LIMIT = 1 << 24  # on one arc: past it, pynini's 32-bit floats no longer hold every integer
    CODE_POINTS = 0x110000
    ZERO_WIDTH_SPACE = 0x200B

# Limits that the width of a field sets.
cpdef enum:
    LONGEST_PHRASE = 15  # characters, whose gaps make a pattern of 16 bits
    GRAMMAR_LIMIT = 32

# A character begins a word, is in its middle, ends it, or is a word of a single character.
cpdef enum:
    B, M, E, S, TAGS

# A feature's row has a weight for each tag at each position within its reach.
cpdef enum:
    REACH = 2
    ROW = TAGS * (2 * REACH + 1)
