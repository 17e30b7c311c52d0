"""Any text would pass for a word list, so look for signs that it was not meant as one."""

import re

from fstseg.errors import FstsegError
from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.text.other_formats import other_format
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED
from fstseg.text.word_check import is_sentence

_REMEDY = "or pass --dict-format words if each line is a word"

_MARKUP = re.compile(r"<\?xml|<!DOCTYPE|<html")
_JSON = re.compile(r'[{\[][\s{\[]*"[^"\n]*"\s*[,:\]]')
_WORD_AND_COUNT = re.compile(r"[^\d\s,;，][,;，]\s*+\d+$")
_LIST_MARK = re.compile(r"\D[,;|，、；]|[^\0-\x7f] (?=[^\0-\x7f])")
_COLUMN_MARK = re.compile(r"[\t,;\[]")
_CELL_END = re.compile(r"[\t|\[]|[,;](?! )")
_AFFIX_RULE = re.compile(r"(?:SET|TRY|FLAG|[PS]FX|REP|[IO]CONV) \S")
# A reading, then its spellings between slashes. An English word may be a key too.
_SKK_HEADING = re.compile(rb"^;; okuri-(?:ari|nasi) entries", re.MULTILINE)
_SKK_ENTRY = re.compile(rb"[^\s;]+ /[^\n]*[\x80-\xff][^\n]*/\s*")


def refuse_skk(head: bytes, name: str) -> None:
    """By its bytes, since it is usually in EUC-JP, and may be too short for that to be told."""
    lines = [line for line in head.splitlines()[:500] if line.strip() and not line.startswith(b";")]
    entries = list(filter(_SKK_ENTRY.fullmatch, lines))
    if _SKK_HEADING.search(head) or 2 * len(entries) > len(lines):
        raise FstsegError(
            f"{name}: this is a dictionary of the input method SKK, or another with lines such as "
            "`reading /word/word/`; give a list of the words alone, one on each line"
        )


def refuse_other_files(file: DictionaryFile) -> None:
    """Binary files, JSON, XML and the like."""
    if "\0" in "".join(file.lines):
        number = next(number for number, line in file.numbered() if "\0" in line)
        raise file.error(number, f"text has no NUL characters; remove them, {_REMEDY}")
    start = "\n".join(file.sample[:5])
    if _MARKUP.match(start) or _JSON.match(start):
        raise file.error(1, f"this is JSON or markup; save the words as CSV, {_REMEDY}")
    if kind := other_format("\n".join(file.lines[:100])):
        raise file.error(1, f"this is {kind}; give a list with a word on a line, {_REMEDY}")
    if file.has_suffix(".aff") and any(map(_AFFIX_RULE.match, file.sample)):
        raise file.error(1, "these are Hunspell's affix rules; name the .dic file beside them")


def refuse_sentences(file: DictionaryFile) -> None:
    """Before the loose formats are tried, which would stumble over their commas and numbers."""
    if file.mostly(_is_segmented_sentence) or _is_prose(file):
        raise file.error(1, f"these are sentences; give a list with a word on a line, {_REMEDY}")


def refuse_other_lists(file: DictionaryFile) -> None:
    """Words side by side, or a few lines such as `word,5`."""
    if len(file.sample) == 1 and len(_LIST_MARK.findall(file.sample[0])) > 1:
        raise file.error(1, f"all the words are on one line; give each a line, {_REMEDY}")
    whole = "".join(file.lines)
    if any(mark in whole for mark in ",;，"):
        for number, line in file.numbered():
            if _WORD_AND_COUNT.search(line):
                raise file.error(
                    number,
                    f"{excerpt(line)} seems to have a count, though most lines have none; "
                    f"pass --dict-format counts, {_REMEDY}",
                )


def _is_segmented_sentence(line: str) -> bool:
    words = _COLUMN_MARK.split(line, 1)[0].split()
    return sum(UNSPACED.match(word) is not None for word in words) > 3


def _is_prose(file: DictionaryFile) -> bool:
    """By the amount of text, since headings and the ends of paragraphs are as short as words."""
    sentences = [line for line in file.sample if is_sentence(_CELL_END.split(line, 1)[0])]
    is_most_text = 3 * sum(map(len, sentences)) > 2 * sum(map(len, file.sample))
    return is_most_text and 3 * len(sentences) > len(file.sample)
