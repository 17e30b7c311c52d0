"""Part a line with spaces into a word, a count and a tag, though the word may hold spaces too."""

import re
from collections.abc import Iterable

from fstseg.languages.chinese.jieba_list import JIEBA_TAGS
from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.lexicon.formats.numbers import NUMBER
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

# These could end a name, as in `Windows NT`, so they need a count or an unspaced word beside them.
_OTHER_TAGS = re.compile(
    r"n(?:r[fj12]|sf|t[cosuh][fbh]?|h[md]?|n[td]?|i[tcs]?|mc?|b[acp]?|f)|g[mpcbi]|gbc"  # HanLP
    r"|userDefine"  # Ansj
    r"|N[NRT]|NN[PSGB]|V[VAECB]|JJ|AD|CD|OD|LC|PN|PU|DT|FW|IJ"  # the Penn treebanks
    r"|NOUN|PROPN|VERB|AD[JVP]|PRON|NUM|PART|INTJ|AUX|DET|[CS]CONJ|PUNCT|SYM"  # UD
    r"|PERSON|PRODUCT|GPE|FAC|NORP|EVENT|WORK_OF_ART|LAW|LANGUAGE|DATE|TIME|MISC"  # entities
    r"|(?:固有|专有)?(?:名|[动動]|形容|副)[词詞]"
)
_COINED_TAG = re.compile(r"[a-z][a-z_]*\d?")
_CAPITAL_TAG = re.compile(r"[A-Z][A-Z_-]{2,}")
_SHORT_TAG = re.compile(r"[a-z]{1,6}\d?|[A-Z][A-Za-z]?")
_SPACED = re.compile(rf"{UNSPACED.pattern}\s+\S|\s\d+[A-Za-z]\S*$")


def is_tag(field: str) -> bool:
    """Whether a well-known tag set has it."""
    return field in JIEBA_TAGS or _OTHER_TAGS.fullmatch(field) is not None


def split_fields(line: str) -> tuple[str, str, str]:
    """The word, count and tag, of which the last two may be empty or in either order."""
    fields = line.rsplit(None, 2)
    if len(fields) == 1:
        return line, "", ""
    last = fields[-1]
    if len(fields) == 3:
        word, middle, _ = fields
        if NUMBER.fullmatch(middle) and _may_be_tag(word, last, after_count=True):
            return word, middle, last
        if NUMBER.fullmatch(last):
            summed = summed_pairs(line.split())
            if len(summed) == 3 and summed[0] != word:
                word, tag, count = summed
                return word, count, tag
            is_between_tabs = f"\t{middle}\t" in line and not NUMBER.match(middle)
            if is_between_tabs or is_tag(middle) or _may_be_tag(word, middle, after_count=False):
                return word, last, middle
    rest = line.removesuffix(last).rstrip()
    if NUMBER.fullmatch(last):
        return rest, last, ""
    is_after_tab = line.endswith(f"\t{last}") and last.isalpha()
    if is_after_tab or _may_be_tag(rest, last, after_count=False):
        return rest, "", last
    return line, "", ""


def summed_pairs(cells: list[str]) -> list[str]:
    """HanLP's `word tag count tag count` as `word tag count`, with the commonest tag."""
    if len(cells) < 5 or len(cells) % 2 == 0:
        return cells
    tags, counts = cells[1::2], cells[2::2]
    are_counts = all(count.isdecimal() and len(count) < 20 for count in counts)
    if not are_counts or not all(is_tag(tag) or _SHORT_TAG.fullmatch(tag) for tag in tags):
        return cells
    numbers = list(map(int, counts))
    return [cells[0], tags[numbers.index(max(numbers))], str(sum(numbers))]


def is_certain(word: str, count: str, tag: str) -> bool:
    """Whether the fields could not be one word with spaces."""
    if count and UNSPACED.search(word):
        return True
    return count == "0" or is_tag(tag)


def has_stray_number(word: str) -> bool:
    """Whether a field that starts like a count follows a word in a script without spaces."""
    first, *others = word.split()
    return bool(UNSPACED.match(first[-1])) and any(NUMBER.match(field) for field in others)


def note_spaced_words(file: DictionaryFile, words: Iterable[str]) -> None:
    """`卡拉 OK` is a word, but `蓝莓派 食品` is more likely a word and a tag of the user's own."""
    doubtful = [word.strip() for word in words if _SPACED.search(word)]
    if doubtful:
        others = f" (and {len(doubtful) - 1:,} more like it)" if len(doubtful) > 1 else ""
        file.note(
            f"{excerpt(doubtful[0])} is read as one word{others}; "
            "if the word ends at the space, put a tab there"
        )


def _may_be_tag(word: str, field: str, *, after_count: bool) -> bool:
    """Users coin tags, but the last word of `ice cream` or `iPhone 15 Pro` is none."""
    if field in JIEBA_TAGS:
        return True
    is_unspaced = UNSPACED.match(word[-1]) is not None
    is_third_field = after_count and field.isalpha()
    if is_unspaced and (is_third_field or _CAPITAL_TAG.fullmatch(field)):
        return True
    return (is_unspaced or after_count) and bool(is_tag(field) or _COINED_TAG.fullmatch(field))
