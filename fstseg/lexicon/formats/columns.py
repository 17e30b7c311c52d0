"""The rows of a table, and the names that its header gives to the columns."""

import re
import unicodedata

from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.lexicon.formats.numbers import NUMBER

Row = tuple[int, list[str]]
"""A line number, and trimmed cells of which the last is not empty."""

WORD_NAME = re.compile(
    r"(?:word|term|token|entry|phrase|surface|form|lemma|text|headword|keyword)s?|wort|mot|palabra"
    r"|[词詞][语語条條汇彙]?|[单單][词詞語]|関連語|単語|語|語句|語彙|表層形|見出し語?|단어|คำ|คำศัพท์"
)
COUNT_NAME = re.compile(
    r"(?:count|freq|frequency|frequencie|weight|occurrence)s?|cnt|anzahl|häufigkeit|fréquence"
    r"|[词詞][频頻]|[频頻][率次数數度]|(?:出[现現])?[次回][数數]|[权權]重|出現頻度|빈도|ความถี่|จำนวน"
)
TAG_NAME = re.compile(
    r"[ux]?pos|(?:pos[ _])?tags?|parts?[ _-]of[ _-]speech|word[ _](?:class|type)|nature"
    r"|[词詞][性类類]|品詞|품사|ชนิดของคำ"
)
OTHER_NUMBER_NAME = re.compile(
    r"id|n[or]|num(?:ber)?|#|№|rank|index|length|year|cost|level|hsk|jlpt|grade|lesson|chapter"
    r"|unit|page|strokes|tone|序[号號]|[编編][号號]|番号|順位"
)
GLOSS_NAME = re.compile(
    r"(?:gloss|meaning|definition|translation|example|sentence|note|comment|reading)s?|english"
    r"|pinyin|zhuyin|jyutping|romaji|romani[sz]ation|(?:furi|hira)gana|kana|ipa|pronunciation"
    r"|transcription|transliteration|拼音|注音|[释釋][义義]|意[思味]|英[文语語]|例[句文]|[备備][注註考]"
    r"|読み方?|よみ|ふりがな|คำอ่าน|คำแปล|ความหมาย"
)
"""What is said about a word, and so is not the word."""

TOTAL = re.compile(r"(?:grand )?total:?|sum|[合总總][计計]", re.IGNORECASE)
"""What a spreadsheet calls a row that adds up the others."""

TITLE_ROWS = 30


def cell_at(cells: list[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def named(pattern: re.Pattern[str], cells: list[str]) -> list[int]:
    """The columns with such a name, or else those whose name has it as a part, as `Raw count`."""
    names = list(map(_plain, cells))
    whole = [column for column, name in enumerate(names) if pattern.fullmatch(name)]
    if whole or len(cells) < 2 or any(NUMBER.fullmatch(cell) for cell in cells):
        return whole
    return [column for column, name in enumerate(names) if _has_part(pattern, name)]


def names_word_and_count(cells: list[str]) -> bool:
    words, counts = named(WORD_NAME, cells), named(COUNT_NAME, cells)
    return bool(words and counts) and words[0] != counts[0]


def names_word(cells: list[str]) -> bool:
    return bool(named(WORD_NAME, cells))


def names_columns(cells: list[str]) -> bool:
    """Whether the row is a header, by a name that headers have."""
    if any(NUMBER.fullmatch(cell) for cell in cells):
        return False
    if len(cells) == 1:
        return names_word(cells)
    # An entry or its gloss may itself be `example` or `page`, but seldom has a capital too.
    are_titles = all(cell[0].isupper() for cell in cells if cell)
    others = (TAG_NAME, GLOSS_NAME, OTHER_NUMBER_NAME)
    known = sum(any(name.fullmatch(_plain(cell)) for name in others) for cell in cells)
    enough = 1 if are_titles else 2
    return bool(names_word(cells) or named(COUNT_NAME, cells)) or known >= enough


def known_names(cells: list[str]) -> int:
    """How many kinds of column the cells name."""
    kinds = (WORD_NAME, COUNT_NAME, TAG_NAME, GLOSS_NAME, OTHER_NUMBER_NAME)
    return sum(bool(named(kind, cells)) for kind in kinds)


def header_with(name: str | int | None, rows: list[Row]) -> tuple[int, int] | None:
    """The row and the column in which a header has the name that the user gave."""
    if isinstance(name, str) and not name.isdecimal():
        for index, (_, cells) in enumerate(rows[:TITLE_ROWS]):
            names = list(map(_plain, cells))
            if _plain(name) in names:
                return index, names.index(_plain(name))
    return None


def title_length(rows: list[Row]) -> int:
    """How many lone cells stand above an empty row, in a table whose other rows are wider."""
    lone = [index for index, (_, cells) in enumerate(rows) if len(cells) == 1]
    length = len(lone)
    if not 0 < length < min(4, len(rows)) or lone != list(range(length)):
        return 0
    (last_title_line, _), (first_row_line, _) = rows[length - 1 : length + 1]
    return length if first_row_line > last_title_line + 1 else 0


def note_title(file: DictionaryFile, lines: list[int], header: int) -> None:
    """Say so if text above a table is left out."""
    if above := [line for line in lines if line < header]:
        span = f"line {above[0]}" if len(above) == 1 else f"lines {above[0]} to {above[-1]}"
        file.note(f"skipped {span}, above the table")


def _plain(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold().strip().rstrip(".:")


def _has_part(pattern: re.Pattern[str], name: str) -> bool:
    parts = re.split(r"[\s_()（）#]+", name)
    if pattern is WORD_NAME:  # `Word count`, `Word class` and `English word` hold no words of ours
        others = (COUNT_NAME, GLOSS_NAME)
        if TAG_NAME.fullmatch(name) or any(each.fullmatch(p) for each in others for p in parts):
            return False
    return any(map(pattern.fullmatch, parts))
