"""Sizes past which fstseg refuses at once, rather than run out of time or memory."""

from fstseg.errors import FstsegError, LimitError
from fstseg.runtime.constants import GRAMMAR_LIMIT, LONGEST_PHRASE

LINE_LENGTH = 50_000_000
"""Characters in one line or one text."""

WORD_LENGTH = 1_000
"""Characters in one dictionary word."""

OCCURRENCES = 100_000_000
"""Occurrences of a user's preferred words, or of the removed ones, in one text."""

DECOMPRESSED_BYTES = 16 << 30
"""Bytes that one compressed file may expand to."""

WORKBOOK_BYTES = 1 << 30
"""Bytes that one .xlsx workbook, which is read whole, may expand to."""

ENUMERATION = 10_000_000
"""Tokenizations of one text that a command lists."""

NBEST_CHARACTERS = 5_000_000
"""The length of an n-best list times the length of its text."""

PHRASE_LENGTH = LONGEST_PHRASE
"""Characters in one phrase of a phrase table."""

CORPUS_LENGTH = 1_000_000_000
"""Characters in one training corpus."""

DISCOVERY_LENGTH = 50_000_000
"""Characters in the text that new words are sought in."""

GRAMMARS = GRAMMAR_LIMIT
"""Grammars in one segmenter."""

GRAMMAR_LOOKAHEAD = 256
"""Characters that a grammar may read past its last match, or past its start if it has none."""

MACHINE_ARCS = 5_000_000
"""Arcs in one pynini machine."""

ANALYSER_BYTES = 256 << 20
"""Bytes in the file of an analyser, which may have `MACHINE_ARCS` arcs and as many states."""

ANALYSER_PATHS = 1_000_000
"""Paths of an analyser that are under way at one place in a text."""

PLAIN_ARCS = 1_000_000
"""Arcs in an analyser without its flags, where a whole machine is built from it."""

FLAG_FEATURES = 1_000
"""Features that an analyser's flag diacritics set or test."""

ANALYSES = 1_000
"""Analyses that are listed for one word: the cheapest, and then the shortest."""

LATTICE_LENGTH = 1_000_000
"""Characters in a text whose lattice is built, as the fst engine does."""

LATTICE_EDGES = 50_000_000
"""Edges in one lattice."""

MARGINAL_CHARACTERS = 200_000_000
"""Characters in all the words that a lattice's marginals list."""

MECAB_NODES = 100_000_000
"""Entries of a MeCab dictionary that match in one text: about ten to a character."""

STATE_GROWTH = 16
"""Times that determinization may multiply the states of a large machine."""

OVERLAPS = 100_000
"""Overlapping pairs of words that an audit lists."""

PICTURE_LENGTH = 1_000
"""Characters in the picture of a lattice."""

PICTURE_NODES = 64
"""Tokenizations or states in one picture, or positions in one row of a lattice."""

PICTURE_EDGES = 256
"""Edges in one picture, or in one row of a lattice."""

PAGE_ROWS = 10_000
"""Fragments on one web page."""

SERVED_TEXT = 5_000
"""Characters in a text that the page of `fstseg serve` explains as it is typed."""

SERVED_CORPUS = 20_000_000
"""Characters in a corpus that it holds."""

SERVED_LINES = 1_000_000
"""Lines in that corpus."""

UPLOAD_BYTES = 50_000_000
"""Bytes in a file that is opened from that page."""

JOINT_SENTENCE = 200
"""Units that the joint decoder takes as one sentence, and words in a sentence that it aligns."""

JOINT_LINE = 10_000
"""Units in one line to translate, which is cut into sentences at punctuation."""

JOINT_SEARCH = 5_000_000
"""Hypotheses that the joint decoder weighs for one sentence."""

JOINT_VOCABULARY = 1_000_000
"""Words on one side of a rule table."""


def check_text(text: object) -> None:
    """Refuse what is not a string, or is longer than a line may be."""
    if not isinstance(text, str):
        raise FstsegError(f"text must be a str, not {type(text).__name__}")
    if len(text) > LINE_LENGTH:
        raise LimitError(
            f"the text has {len(text):,} characters and the limit is {LINE_LENGTH:,}; "
            "pass it a line or a paragraph at a time"
        )
