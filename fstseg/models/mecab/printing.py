"""What `mecab -d DICTIONARY` prints: words and their features, or the format that dicrc chooses."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.dictionary import MecabDictionary
from fstseg.runtime.mecab.search import CATEGORY_MASK, CLASSED_CHARACTERS
from fstseg.text.features import split_features

_DIRECTIVE = re.compile(r"\\.|%(?:f|F(\\?.))\[([0-9]{1,4}(?:,[0-9]{1,4})*)\]|%p?.|[^\\%]+", re.S)
_ESCAPES = {r"\t": "\t", r"\n": "\n", r"\r": "\r", r"\s": " ", "\\\\": "\\", "%%": "%"}
_OF_THE_TEXT = {"%m": "{word}", "%M": "{spaces}{word}", "%pS": "{spaces}", "%S": "{text}"}
_REMEMBERED_ENTRIES = 1 << 15


class Printer:
    def __init__(self, dictionary: MecabDictionary) -> None:
        self._dictionary, formats = dictionary, dictionary.formats
        self._listed = formats.get("node", r"%m\t%H\n")
        self._unknown = formats.get("unk", self._listed)
        self._opening = _template(formats.get("bos", ""), "", 2)
        self._closing = _template(formats.get("eos", r"EOS\n"), "", 3)
        self._entry_template = lru_cache(_REMEMBERED_ENTRIES)(self._template_of)

    def sentence(self, text: str, path: Iterable[tuple[int, int, int]]) -> str:
        lines, reached = [self._opening.format(word="", spaces="", text=text)], 0
        for start, end, number in self._as_mecab_cuts(text, path):
            template = self._entry_template(number)
            lines.append(
                template.format(word=text[start:end], spaces=text[reached:start], text=text)
            )
            reached = end
        return "".join(lines) + self._closing.format(word="", spaces="", text=text)

    def _as_mecab_cuts(
        self, text: str, path: Iterable[tuple[int, int, int]]
    ) -> Iterator[tuple[int, int, int]]:
        """A run of whitespace is one word here. To MeCab each is one, but those that it skips."""
        classes = self._dictionary.shared.tables["classes"]
        skipped = classes[ord(" ")] & CATEGORY_MASK
        for start, end, number in path:
            if end - start == 1 or not text[start:end].isspace():
                yield start, end, number
                continue
            places = range(start, end)
            kept = [
                at for at in places if not classes[ord(text[at]) % CLASSED_CHARACTERS] & skipped
            ]
            if kept and self._dictionary.is_unknown(number):
                yield kept[0], kept[-1] + 1, number
            else:
                yield from ((at, at + 1, number) for at in kept)

    def _template_of(self, number: int) -> str:
        is_unknown = self._dictionary.is_unknown(number)
        line = self._dictionary.features(number)
        return _template(self._unknown if is_unknown else self._listed, line, int(is_unknown))


def _template(format: str, line: str, status: int) -> str:
    """One of MeCab's formats, for `str.format`, with an entry's features filled in."""
    features = split_features(line)

    def replaced(match: re.Match[str]) -> str:
        directive, separator, places = match[0], match[1] or "\t", match[2]
        if directive in _OF_THE_TEXT:
            return _OF_THE_TEXT[directive]
        if places:
            chosen = (features[at] for at in map(int, places.split(",")) if at < len(features))
            text = _ESCAPES.get(separator, separator).join(x for x in chosen if x[:1] != "*")
        elif directive in ("%H", "%s"):
            text = line if directive == "%H" else str(status)
        elif directive[0] in "\\%" and directive not in _ESCAPES:
            raise FstsegError(
                f"the output format in this dictionary's dicrc has {directive}, which is not "
                "supported; remove it there, or use --format jsonl --tags"
            )
        else:
            text = _ESCAPES.get(directive, directive)
        return text.replace("{", "{{").replace("}", "}}")

    return _DIRECTIVE.sub(replaced, format)
