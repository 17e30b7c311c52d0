"""`word/tag` between spaces, as in People's Daily; also with more tags, `_` or `|`."""

import re
from collections.abc import Iterator
from statistics import mode

from fstseg.languages.registry import universal_tag
from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt
from fstseg.text.unspaced import UNSPACED

_TAGGED = {
    "/": re.compile(r".+/[^/\d][^/]*+(?:/.*)?"),
    "_": re.compile(r".+_[A-Z.,:][A-Z$-]*"),
    "|": re.compile(r"[^|]+\|[A-Za-z]+"),
}
_LATIN_TAG_ON_OTHER_SCRIPT = re.compile(r"[^/A-Za-z]+/[A-Za-z]+")
_BAR_AFTER_TAG = re.compile(r"/\w+\|")
_SPACE_AFTER_TAG = re.compile(r"/\w+ +[^|\s]")
# The parts of a compound in myPOS, `a/n|b/n`, or of a phrase in the Sejong corpus, `a/NNG+b/JKS`.
_BETWEEN_TAGGED_PARTS = re.compile(r"(/[A-Za-z]++)[|+](?=[^/\s+]++/[A-Za-z])")
_LINE_ID = re.compile(r"\d{8}-\d\d-\d{3}-\d{3}(?:/m)?")
_GROUP_END = re.compile(r"(?<=/)([A-Za-z]+\d?)((?:\]/?[A-Za-z]*+){1,9})$")
# KyTea puts a backslash before a space, a slash, an ampersand or a backslash.
_TOKEN = re.compile(r"(?:\\[\\ ]|\S)+")
_FIELD = re.compile(r"(?:\\.|[^/])+")
_ESCAPE = re.compile(r"\\([ /&\\])")


def fits(lines: Lines) -> bool:
    sample, tokens = lines.sample, _tokens(lines.sample)
    has_bars = share(_BAR_AFTER_TAG.search, sample) > 0.5
    if has_bars and not any(map(_SPACE_AFTER_TAG.search, sample)):
        return False
    if len(tokens) == len(sample):
        # With no spaces to go by, `ab/cd` is two words.
        return share(_is_lone_tagged_word, tokens) == 1
    whole = [token for line in sample for token in _with_spaced_words(_split(line), "/")]
    # Any text has a few slashes, and any run of words could end in one of those.
    has_spaced_words = 2 * len(whole) > len(tokens) and share(_has_known_tag, whole) > 0.9
    return has_spaced_words or any(share(x.fullmatch, tokens) > 0.7 for x in _TAGGED.values())


def read(lines: Lines) -> Iterator[Sentence]:
    sample = _tokens(lines.sample)
    mark = max(_TAGGED, key=lambda mark: share(_TAGGED[mark].fullmatch, sample))
    # Words may hold the mark too, so tags are counted off from the right.
    tags = mode([token[1:].count(mark) or 1 for token in sample] or [1])
    if share(lambda token: token[1:].count(mark) >= tags, sample) < 0.9:
        tags = 1
    upper_tags = _upper_tags(sample, tags) if mark == "/" else set()
    if compound := next(filter(_BETWEEN_TAGGED_PARTS.search, " ".join(lines.sample).split()), None):
        lines.notes.append(f"cut each compound into its tagged parts, as in {excerpt(compound)}")
    for number, line in lines.numbered:
        tokens = _split(line)
        if tokens and _LINE_ID.fullmatch(tokens[0]):
            del tokens[0]
        tokens = _with_spaced_words(tokens, mark)
        if "]" in line:
            _ungroup(tokens)
        # The first character is the word's, even if it is the mark.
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
                _first_tag(token[len(word) + 1 :], mark)
                for word, token, spelling in zip(words, tokens, spelled, strict=True)
                if spelling.strip()
            )
        yield sentence


def _first_tag(tags: str, mark: str) -> str:
    """The mark parts the kinds of tag, and in KyTea's files `&` parts the candidates for one."""
    return tags.partition(mark)[0].partition("&")[0]


def _is_lone_tagged_word(token: str) -> bool:
    if _LATIN_TAG_ON_OTHER_SCRIPT.fullmatch(token):
        return True
    return token.count("/") == 1 and not token.isascii() and _has_known_tag(token)


def _has_known_tag(token: str) -> bool:
    word, _, tag = token.rpartition("/")
    return bool(word and universal_tag(tag))


def _split(line: str) -> list[str]:
    if "|" in line or "+" in line:
        line = _BETWEEN_TAGGED_PARTS.sub(r"\1 ", line)
    return _TOKEN.findall(line) if "\\" in line else line.split()


def _with_spaced_words(tokens: list[str], mark: str) -> list[str]:
    """Join the pieces of `San José/ns`. Any other word with no tag is left, to be reported."""
    joined, is_open = list[str](), False
    for token in tokens:
        if is_open and not (UNSPACED.match(joined[-1][-1]) and UNSPACED.match(token)):
            joined[-1] += f" {token}"
        else:
            joined.append(token)
        is_open = mark not in token[1:]
    return joined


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
        unclosed = word.count("[") - word.count("]")
        opened += [index] * min(unclosed, len(word) - 1)  # the last character is the word itself
        if end := _GROUP_END.search(token):
            tokens[index] = token[: end.end(1)]
            for _ in range(min(end[2].count("]"), len(opened))):
                start = opened.pop()
                tokens[start] = tokens[start].removeprefix("[")
