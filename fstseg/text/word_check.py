"""Whether what a reader found in a file looks like words.

"A word a line" and "words between spaces" fit any text, so a file in a format that we do not know
is read without an error. It shows in the result, which is judged here for every format alike.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from fstseg.languages.registry import universal_tag
from fstseg.text.scripts import HAN, KANA, LATIN, SCRIPTS, character_class, count_in
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

_OTHER_SCRIPTS = tuple(span for script in SCRIPTS.values() if script != LATIN for span in script)
_NOT_LATIN = character_class(_OTHER_SCRIPTS)

_NOT_LATIN_LETTER = re.compile(_NOT_LATIN)
_LAST_TAG = re.compile(r"(.+)([/|_#\\])([^/|_#\\\s]+)")
_FEATURES = re.compile(rf"\t|{_NOT_LATIN},[^,\s]*,|^[A-Z+]{{2,}},[^,\s]*,")
_INNER_MARK = re.compile(rf"{_NOT_LATIN}(?:/[A-Za-z]+)?[_~^|+=]>?{_NOT_LATIN}")
_UNDERSCORED = re.compile(r"[^\W\d_]+(?:_[^\W\d_]+)+")
_MARKUP = re.compile(rf'[\w"]>{_NOT_LATIN}|{_NOT_LATIN}</|\w="')
_BRACKETED_READING = re.compile(rf"{character_class(HAN)}\s*[(（\[【《]{character_class(KANA)}+\W")
_ROMANIZED_SYLLABLE = r"(?:[zcs]h|[gk]w|ng|[b-df-hj-np-tw-z])?[aeiouvy]{1,3}(?:ng|[nmrptk])?"
_BULLET = re.compile(r"(?:[0-9]+[.)、．]|[-*•]) +\w|[0-9]+[.)、．]" + _NOT_LATIN)
_BESIDE_PUNCTUATION = re.compile(rf"[!-/:-@\[-`]{UNSPACED.pattern}|{UNSPACED.pattern}[!-/:-@\[-`]")
_LABEL = re.compile(r"[*@%#<\[_]+[A-Za-z]\S*")
_SENTENCE_MARK = re.compile(r"[。！？]|[!?]$|，.*，")

JUDGED_WORDS = 2_000
"""More would not change the verdict."""

# In running text, a word's `mean_length` is from 4 to 7.
LONGER_THAN_USUAL_WORDS, LONGER_THAN_ANY_WORDS = 8.5, 13

_FEWEST_TO_REFUSE = 5  # sentences
_LONGEST_ROMANIZED = 8  # characters; the search for syllables grows fast with their number

# In characters of a script without spaces, and then in words of one with them.
_SHORTEST_SENTENCE, _LONGER_THAN_NAMES = 5, 30
_FEWEST_WORDS, _MORE_WORDS_THAN_NAMES = 4, 8


class Doubt(NamedTuple):
    problem: str
    """An example, its likely cause, and the remedy."""
    is_fatal: bool
    """Whether so little was read rightly that the result is of no use."""


class _Sign(NamedTuple):
    shows_in: Callable[[str], object]
    cause: str
    share_of_list: float = 0.25
    """Any list may have a few odd entries, so it takes more than this share."""
    share_of_text: float = 0.03
    """In a corpus it takes less: only compounds may be marked, and most words are simple."""
    may_be_fatal: bool = False


def doubt_about_entries(entries: Sequence[str]) -> Doubt | None:
    """Judge the words of a dictionary."""
    return _doubt_by_signs(entries[:: len(entries) // JUDGED_WORDS + 1], is_list=True)


def doubt_about_sentences(sentences: Sequence[Sequence[str]]) -> Doubt | None:
    """Judge the first sentences of a corpus, each as its words."""
    words = [word for sentence in sentences for word in sentence]
    if not words:
        return None
    doubt = (
        _doubt_by_signs(words[:JUDGED_WORDS], is_list=False)
        or _tags_as_words(words)
        or _uncut_text(sentences, words)
        or _markers(sentences, words)
    )
    return doubt._replace(is_fatal=False) if doubt and len(sentences) < _FEWEST_TO_REFUSE else doubt


def is_sentence(text: str) -> bool:
    """Whether it is too long, or too well punctuated, to be a name or a set phrase."""
    if len(text) < _SHORTEST_SENTENCE:
        return False
    if unspaced := len(UNSPACED.findall(text)):
        has_mark = _SENTENCE_MARK.search(text) is not None or text[-1] in "។။"
        return (has_mark and unspaced >= _SHORTEST_SENTENCE) or unspaced >= _LONGER_THAN_NAMES
    words = sum(word[0].isalpha() and len(word) > 1 for word in text.split())
    is_ended = text.rstrip("\"'”’").endswith((".", "!", "?"))
    return words >= (_FEWEST_WORDS if is_ended else _MORE_WORDS_THAN_NAMES)


def mean_length(words: Sequence[str]) -> float:
    """In letters, of which a Han character or a kana stands for several."""
    text = "".join(words)
    return (len(text) + 2.5 * count_in(HAN, text) + count_in(KANA, text)) / max(len(words), 1)


def _doubt_by_signs(words: Sequence[str], *, is_list: bool) -> Doubt | None:
    for sign in _SIGNS:
        found = list(filter(sign.shows_in, words))
        if len(found) > (sign.share_of_list if is_list else sign.share_of_text) * len(words):
            is_fatal = sign.may_be_fatal and 2 * len(found) > len(words)
            return Doubt(f"{excerpt(found[0])} is read as one word, but {sign.cause}", is_fatal)
    return None


def _ends_in_tag(word: str) -> bool:
    """As in `研究/vn` and `cat_NOUN`, but not in `TCP/IP` or `用户_id`."""
    if not (match := _LAST_TAG.fullmatch(word)):
        return False
    stem, mark, tag = match.groups()
    if not _NOT_LATIN_LETTER.search(stem):
        return len(tag) > 1 and tag.isupper() and not stem.isupper() and bool(universal_tag(tag))
    return bool(universal_tag(tag)) or (mark in "/#\\" and tag.isascii() and tag.isalpha())


def _has_inner_mark(word: str) -> bool:
    """Names in programs have underscores too, but seldom accents."""
    if _INNER_MARK.search(word):
        return True
    has_accents = not word.isascii() and not _NOT_LATIN_LETTER.search(word)
    return has_accents and _UNDERSCORED.fullmatch(word) is not None


def _has_reading(word: str) -> bool:
    """Whether its Latin letters are a syllable for each of its other characters, in lower case."""
    characters = len(_NOT_LATIN_LETTER.findall(word))
    if _BRACKETED_READING.search(word):
        return True
    if not 1 < characters <= _LONGEST_ROMANIZED:
        return False
    letters = re.sub("[^A-Za-z]", "", unicodedata.normalize("NFD", word))
    return re.fullmatch(f"(?:{_ROMANIZED_SYLLABLE}){{{characters}}}", letters) is not None


def _repeats_its_parts(word: str) -> bool:
    whole, *parts = word.split() or [""]
    return len(parts) > 1 and "".join(parts) == whole


_SIGNS = (
    _Sign(
        _ends_in_tag,
        "it seems that the words have /tags or the like; in a word list, put a tab before each tag",
        may_be_fatal=True,
    ),
    _Sign(
        _FEATURES.search,
        "it seems to be several columns, or an analyser's features; keep only the words",
    ),
    _Sign(_MARKUP.search, "it seems to hold XML or HTML; remove the markup"),
    _Sign(
        _has_inner_mark,
        "it seems to have a mark between its parts, which texts do not; remove the marks",
    ),
    _Sign(
        _has_reading,
        "it seems to hold its pronunciation, as in an input method's list; keep only the word",
        share_of_list=0.4,
    ),
    _Sign(
        _repeats_its_parts,
        "it seems to be a compound and then its parts, as Nori lists them; keep only the compound",
        share_of_list=0,
    ),
    _Sign(
        is_sentence,
        "it seems to be a sentence; a list has a word on a line, and a corpus has spaces between "
        "its words",
        share_of_list=0.5,
    ),
    _Sign(
        _BULLET.match,
        "it seems to begin with its number or a bullet; remove those",
        share_of_list=0.5,
    ),
    _Sign(
        _BESIDE_PUNCTUATION.search,
        "it seems to hold a tag, a label or a program's punctuation; keep only the words",
        share_of_list=1,  # names and emoticons have such marks
        share_of_text=0.15,
    ),
)


def _tags_as_words(words: Sequence[str]) -> Doubt | None:
    """`a` and `an` are tags, so this can be told only beside words of another script."""
    tags = list(filter(universal_tag, words))
    others = [word for word in words if not universal_tag(word)]
    is_other_script = 2 * sum(map(bool, map(_NOT_LATIN_LETTER.search, others))) > len(others)
    if 3 * len(tags) < len(words) or len(tags) < 2 or not is_other_script:
        return None
    problem = "is read as a word, but it seems to be a part of speech; write each word as word/tag"
    return Doubt(f"{excerpt(tags[0])} {problem}", is_fatal=True)


def _uncut_text(sentences: Sequence[Sequence[str]], words: Sequence[str]) -> Doubt | None:
    are_whole = sum(len(sentence) == 1 for sentence in sentences) > 0.9 * len(sentences)
    longest = LONGER_THAN_USUAL_WORDS if are_whole and len(sentences) > 1 else LONGER_THAN_ANY_WORDS
    if mean_length(words) > longest or (are_whole and len(sentences) >= _FEWEST_TO_REFUSE):
        return Doubt(
            f"{excerpt(max(words[:20], key=len))} is read as "
            f"{'a sentence of ' if are_whole else ''}one word, so this does not look like "
            "segmented text; give a sentence a line with spaces between its words, or a word a "
            "line with an empty line after each sentence",
            is_fatal=True,
        )
    return None


def _markers(sentences: Sequence[Sequence[str]], words: Sequence[str]) -> Doubt | None:
    """What stands on nearly every line, as an id or a speaker does, or on many lines of its own."""
    has_other_script = _NOT_LATIN_LETTER.search("".join(words)) is not None

    def is_marker(word: str) -> bool:
        is_foreign = has_other_script and word.isascii() and any(map(str.isalnum, word))
        return is_foreign or _LABEL.fullmatch(word) is not None

    alone = Counter(each[0] for each in sentences if len(each) == 1 and is_marker(each[0]))
    found = [word for word, n in alone.items() if word == "EOS" or n > 2 + len(sentences) // 50]
    for place in (0, -1):
        edges = [each[place] for each in sentences if each and is_marker(each[place])]
        if len(edges) > max(2, 0.8 * len(sentences)):
            found.append(edges[0])
    if not found:
        return None
    problem = "it seems to be an id, a label or another program's marker; remove those"
    return Doubt(f"{excerpt(found[0])} is read as a word, but {problem}", is_fatal=False)
