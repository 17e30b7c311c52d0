"""Any text would pass for a word list, so look for signs that it was not meant as one."""

import re

from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

_REMEDY = "or pass --dict-format words if each line is a word"

_MARKUP = re.compile(r"<\?xml|<!DOCTYPE|<html")
_JSON = re.compile(r'[{\[][\s{\[]*"[^"\n]*"\s*[,:\]]')
_WORD_AND_COUNT = re.compile(r"[^\d\s,;，][,;，]\s*+\d+$")
_WORD_AND_TAG = re.compile(r"[^/\0-\x7f]+/[a-z]+")
_LIST_MARK = re.compile(r"\D[,;|，、；]|[^\0-\x7f] (?=[^\0-\x7f])")
_COLUMN_MARK = re.compile(r"[\t,;\[]")
_CELL_END = re.compile(r"[\t|\[]|[,;](?! )")
_AFFIX_RULE = re.compile(r"(?:SET|TRY|FLAG|[PS]FX|REP|[IO]CONV) \S")
_SENTENCE_MARK = re.compile(r"[。！？]|[!?]$|，.*，")

# In characters of a script without spaces, and then in words of one with them.
_SHORTEST_SENTENCE, _LONGER_THAN_NAMES = 5, 30
_FEWEST_WORDS, _MORE_WORDS_THAN_NAMES = 4, 8


def refuse_other_files(file: DictionaryFile) -> None:
    """Binary files, JSON, XML, corpora and prose."""
    if "\0" in "".join(file.lines):
        number = next(number for number, line in file.numbered() if "\0" in line)
        raise file.error(number, f"text has no NUL characters; remove them, {_REMEDY}")
    start = "\n".join(file.sample[:5])
    if _MARKUP.match(start) or _JSON.match(start):
        raise file.error(1, f"this is JSON or markup; save the words as CSV, {_REMEDY}")
    if file.has_suffix(".aff") and any(map(_AFFIX_RULE.match, file.sample)):
        raise file.error(1, "these are Hunspell's affix rules; name the .dic file beside them")
    if file.mostly(_is_segmented_sentence) or _is_prose(file):
        raise file.error(1, f"these are sentences; give a list with a word on a line, {_REMEDY}")


def refuse_other_lists(file: DictionaryFile) -> None:
    """Words side by side, words with tags, or a few lines such as `word,5`."""
    if len(file.sample) == 1 and len(_LIST_MARK.findall(file.sample[0])) > 1:
        raise file.error(1, f"all the words are on one line; give each a line, {_REMEDY}")
    if file.mostly(_WORD_AND_TAG.fullmatch):
        raise file.error(1, f"the words have /tags; put a space before each tag instead, {_REMEDY}")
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
    sentences = [line for line in file.sample if _is_sentence(_CELL_END.split(line, 1)[0])]
    is_most_text = 3 * sum(map(len, sentences)) > 2 * sum(map(len, file.sample))
    return is_most_text and 3 * len(sentences) > len(file.sample)


def _is_sentence(text: str) -> bool:
    if len(text) < _SHORTEST_SENTENCE:
        return False
    if unspaced := len(UNSPACED.findall(text)):
        has_mark = unspaced >= _SHORTEST_SENTENCE and _SENTENCE_MARK.search(text) is not None
        return has_mark or unspaced >= _LONGER_THAN_NAMES
    words = sum(word[0].isalpha() and len(word) > 1 for word in text.split())
    is_ended = text.rstrip("\"'”’").endswith((".", "!", "?"))
    return words >= (_FEWEST_WORDS if is_ended else _MORE_WORDS_THAN_NAMES) or text[-1] in "។။"
