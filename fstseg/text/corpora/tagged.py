"""`word/tag` between spaces, as in People's Daily; also with more tags, `_` or `|`."""

import re
from collections.abc import Iterator
from statistics import mode

from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt

_TAGGED = {
    "/": re.compile(r".+/[^/\d][^/]*+(?:/.*)?"),
    "_": re.compile(r".+_[A-Z.,:][A-Z$-]*"),
    "|": re.compile(r"[^|]+\|[A-Za-z]+"),
}
_LATIN_TAG_ON_OTHER_SCRIPT = re.compile(r"[^/A-Za-z]+/[A-Za-z]+")
_BAR_AFTER_TAG = re.compile(r"/\w+\|")
_LINE_ID = re.compile(r"\d{8}-\d\d-\d{3}-\d{3}(?:/m)?")
_GROUP_END = re.compile(r"(?<=/)([A-Za-z]+\d?)((?:\]/?[A-Za-z]*+){1,9})$")
# KyTea puts a backslash before a space, a slash, an ampersand or a backslash.
_TOKEN = re.compile(r"(?:\\[\\ ]|\S)+")
_FIELD = re.compile(r"(?:\\.|[^/])+")
_ESCAPE = re.compile(r"\\([ /&\\])")


def fits(sample: list[str]) -> bool:
    tokens = _tokens(sample)
    if share(_BAR_AFTER_TAG.search, sample) > 0.5:
        return False
    if len(tokens) == len(sample):
        # With no spaces to go by, `ab/cd` is two words.
        return share(_LATIN_TAG_ON_OTHER_SCRIPT.fullmatch, tokens) == 1
    return any(share(pattern.fullmatch, tokens) > 0.7 for pattern in _TAGGED.values())


def read(lines: Lines) -> Iterator[Sentence]:
    sample = _tokens(lines.sample)
    mark = max(_TAGGED, key=lambda mark: share(_TAGGED[mark].fullmatch, sample))
    # Words may hold the mark too, so tags are counted off from the right.
    tags = mode([token[1:].count(mark) or 1 for token in sample] or [1])
    if share(lambda token: token[1:].count(mark) >= tags, sample) < 0.9:
        tags = 1
    upper_tags = _upper_tags(sample, tags) if mark == "/" else set()
    for number, line in lines.numbered:
        tokens = _split(line)
        if tokens and _LINE_ID.fullmatch(tokens[0]):
            del tokens[0]
        if "]" in line:
            _ungroup(tokens)
        words = [token[0] + token[1:].rsplit(mark, tags)[0] for token in tokens]
        for word, token in zip(words, tokens, strict=True):
            if word == token:
                raise lines.error(number, f"{excerpt(token)} is not word{mark}tag")
        if upper_tags or (mark == "/" and "\\" in line):
            words = [_word(*pair, upper_tags) for pair in zip(words, tokens, strict=True)]
        spelled = [_ESCAPE.sub(r"\1", word) for word in words] if "\\" in line else words
        sentence = Sentence.of(spelled, number)
        if lines.keep_tags:
            sentence = sentence.annotated(
                token[len(word) + 1 :].partition(mark)[0].partition("&")[0]
                for word, token, spelling in zip(words, tokens, spelled, strict=True)
                if spelling.strip()
            )
        yield sentence


def _split(line: str) -> list[str]:
    return _TOKEN.findall(line) if "\\" in line else line.split()


def _tokens(sample: list[str]) -> list[str]:
    return [token for line in sample for token in _split(line)]


def _upper_tags(sample: list[str], tags: int) -> set[str]:
    """The first tags, if some words have more than the others: a reading, say, or a lemma."""
    fields = [token[1:].split("/") for token in sample]
    usual = {each[1] for each in fields if len(each) == tags + 1}
    longer = [each[1] for each in fields if len(each) > tags + 1]
    found = [tag for tag in longer if tag in usual or (tag.isalpha() and not tag.isascii())]
    return {*usual, *found} if 20 * len(found) > len(sample) else set()


def _word(counted_off: str, token: str, upper_tags: set[str]) -> str:
    """The word of a token whose tags cannot simply be counted off from the right."""
    if "/" in counted_off[1:]:
        first, *others = _FIELD.findall(token)
        is_word = others and (others[0] in upper_tags or "\\/" in token)
        if is_word and token.startswith(first):
            return str(first)
    return counted_off


def _ungroup(tokens: list[str]) -> None:
    """Take the brackets off `[a/n b/n]nt`. A bracket that opens no group is part of its word."""
    opened: list[int] = []
    for index, token in enumerate(tokens):
        word = token.partition("/")[0]
        opened += [index] * min(word.count("[") - word.count("]"), len(word) - 1)
        if end := _GROUP_END.search(token):
            tokens[index] = token[: end.end(1)]
            for _ in range(min(end[2].count("]"), len(opened))):
                start = opened.pop()
                tokens[start] = tokens[start].removeprefix("[")
