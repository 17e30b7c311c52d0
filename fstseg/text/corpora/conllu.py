"""CoNLL-U, the format of Universal Dependencies."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

_ID = re.compile(r"([0-9]{1,9})(?:([-.])([1-9][0-9]{0,8}))?")
# A row as a spreadsheet may have saved it, which is refused rather than read as words.
_RESAVED_ROW = re.compile(r'"?\d[^\s,;]*+[\t,;](?:[^_]*+_(?="?[\t,;]|"?$)){3}')
_TEXT = re.compile(r"#\s*text\s*=(.*)")
_SPACES = re.compile(r"\s*")
_COLUMNS = 10


@dataclass
class _Token:
    """A stretch of the text: one word, or a multiword range and its words."""

    form: str
    space_after: bool
    last_id: int
    parts: list[str] = field(default_factory=list)
    rows: list[str] | None = None
    """The lines of its words, if their tags are wanted."""

    def words(self) -> list[str]:
        # "don't" can be cut into its parts, but "du" cannot be cut into "de" and "le".
        return self.parts if "".join(self.parts) == self.form else [self.form]


def fits(lines: Lines) -> bool:
    rows = [line for line in lines.sample if not line.startswith("#")]
    if not rows:
        return any(_TEXT.match(line) for line in lines.sample)
    return share(_is_row, rows) >= 0.5 or share(_RESAVED_ROW.match, rows) >= 0.5


def read(lines: Lines) -> Iterator[Sentence]:
    spaced = _records_spaces(lines.sample)
    for number, text, tokens in _sentences(lines):
        words = _align(tokens, text) if text else None
        sentence = Sentence.of(words or _join(tokens, spaced), number)
        if lines.keep_tags:
            labels = [label for token in tokens for label in _labels(token)]
            sentence = sentence.annotated(*([each[kind] for each in labels] for kind in range(3)))
        yield sentence


def _labels(token: _Token) -> list[tuple[str, str, str]]:
    """Each word's tag, lemma and XPOS. A range that stays whole has its parts', joined by +."""
    rows = [["" if cell == "_" else cell for cell in _columns(row)] for row in token.rows or ()]
    labels = [(upos or xpos, lemma, xpos) for _, _, lemma, upos, xpos, *_ in rows]
    words = token.words()
    if len(words) != len(rows):
        tags, lemmas, own_tags = (
            "+".join(filter(None, (label[kind] for label in labels))) for kind in range(3)
        )
        labels = [(tags, lemmas, own_tags)]
    return [each for word, each in zip(words, labels, strict=True) if word.strip()]


def _columns(line: str) -> list[str]:
    return line.split("\t") if "\t" in line else line.split()


def _is_row(line: str) -> bool:
    columns = _columns(line)
    # A sentence of ten words that starts with a number is no row, and has no empty `_` column.
    has_shape = len(columns) >= _COLUMNS - 2 and ("_" in columns or columns[6].isdecimal())
    return has_shape and _ID.fullmatch(columns[0].strip()) is not None


def _records_spaces(sample: list[str]) -> bool:
    """Early Chinese and Japanese treebanks never write SpaceAfter=No, yet had no spaces."""
    if any("SpaceAfter=No" in line for line in sample):
        return True
    return share(UNSPACED.search, [line for line in sample if not line.startswith("#")]) < 0.5


def _sentences(lines: Lines) -> Iterator[tuple[int, str, list[_Token]]]:
    """Each sentence's first line, `# text` and tokens. Ids, not blank lines, say where it ends."""
    start, text, next_text, expected = 0, "", "", 1
    tokens: list[_Token] = []
    for number, line in lines.numbered:
        line = line.strip()
        if not line or line.startswith("#"):
            if comment := _TEXT.match(line):
                next_text = comment[1].strip()
            continue
        first, kind, last, form, space_after = _parse_row(line, number, lines)
        if kind == ".":  # an empty node, which is not in the text
            continue
        if first == 1 and (expected > 1 or not tokens):
            if tokens:
                yield start, text, tokens
            start, text, next_text, expected, tokens = number, next_text, "", 1, []
        if first != expected:
            raise lines.error(number, f"word {first} stands where word {expected} should")
        if not kind and tokens and first <= tokens[-1].last_id:
            tokens[-1].parts.append(form)
        else:
            tokens.append(_Token(form, space_after, last))
        if not kind:
            expected += 1
            if lines.keep_tags:
                tokens[-1].rows = [*(tokens[-1].rows or ()), line]
    if tokens:
        yield start, text, tokens


def _parse_row(line: str, number: int, lines: Lines) -> tuple[int, str | None, int, str, bool]:
    columns = _columns(line)
    if len(columns) != _COLUMNS:
        raise lines.error(
            number, f"CoNLL-U has ten columns, but {excerpt(line)} has {len(columns)}"
        )
    if not (word_id := _ID.fullmatch(columns[0].strip())):
        raise lines.error(number, f"{excerpt(columns[0])} is not a CoNLL-U word id")
    if not (form := columns[1].strip() or columns[1]):
        raise lines.error(number, "the word's form is empty")
    first, kind, last = word_id.groups()
    space_after = "SpaceAfter=No" not in columns[9].split("|")
    return int(first), kind, int(last or first), form, space_after


def _align(tokens: list[_Token], text: str) -> list[str] | None:
    """The words with the very whitespace of `# text`, if they spell it."""
    words, position = [], 0
    for token in tokens:
        if not text.startswith(token.form, position):
            return None
        position += len(token.form)
        words += token.words()
        if (spaces := _SPACES.match(text, position)) and spaces[0]:
            words.append(spaces[0])
            position = spaces.end()
    return words if position == len(text) else None


def _join(tokens: list[_Token], spaced: bool) -> list[str]:
    words = []
    for token in tokens:
        words += token.words()
        if spaced and token.space_after and token is not tokens[-1]:
            words.append(" ")
    return words
