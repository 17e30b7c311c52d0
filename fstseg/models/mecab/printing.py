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
_PLAIN = {"node": r"%m\t%H\n", "eos": r"EOS\n"}
_BUILT_IN_TYPES = {"wakati": {"node": "%m ", "eos": r"\n"}, "none": {"node": "", "eos": ""}}
_LISTED, _UNKNOWN, _START, _END, _END_OF_NBEST = range(5)  # a node's status, which %s prints


def output_types(dictionary: MecabDictionary) -> list[str]:
    """The names that `mecab -O` takes for it."""
    return [*filter(None, dictionary.output_types), "wakati"]


class Printer:
    def __init__(self, dictionary: MecabDictionary, output_type: str | None) -> None:
        """With no `output_type`, it is the one that dicrc chooses."""
        name = dictionary.output_type if output_type is None else output_type
        types = {"": {}, **dictionary.output_types, **_BUILT_IN_TYPES}
        if name not in types:
            raise FstsegError(
                f"this dictionary's dicrc chooses the output type {name}, which cannot be printed; "
                f"give --format one of {', '.join(output_types(dictionary))}"
            )
        self._dictionary, formats = dictionary, _PLAIN | types[name]
        self._listed = formats["node"]
        self._unknown = formats.get("unk", self._listed)
        self._opening = _template(formats.get("bos", ""), "", _START)
        self._closing = _template(formats["eos"], "", _END)
        self._after_all = _template(formats.get("eon", ""), "", _END_OF_NBEST)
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

    def ranking(self, text: str, paths: Iterable[Iterable[tuple[int, int, int]]]) -> str:
        """As `mecab -N` prints several analyses of a text."""
        analyses = "".join(self.sentence(text, path) for path in paths)
        return analyses + self._after_all.format(word="", spaces="", text=text)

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
        line = self._dictionary.features(number)
        if self._dictionary.is_unknown(number):
            return _template(self._unknown, line, _UNKNOWN)
        return _template(self._listed, line, _LISTED)


def _joined(features: Iterable[str], separator: str) -> str:
    """MeCab leaves out a feature that is `*`, and also the separator before the next one."""
    text, follows_feature = "", False
    for feature in features:
        if is_filled := not feature.startswith("*"):
            text += separator + feature if follows_feature else feature
        follows_feature = is_filled
    return text


def _template(format: str, line: str, status: int) -> str:
    """One of MeCab's formats, for `str.format`, with an entry's features filled in."""
    features = split_features(line)

    def replaced(match: re.Match[str]) -> str:
        directive, separator, places = match[0], match[1] or "\t", match[2]
        if directive in _OF_THE_TEXT:
            return _OF_THE_TEXT[directive]
        if places:
            chosen = (features[at] for at in map(int, places.split(",")) if at < len(features))
            text = _joined(chosen, _ESCAPES.get(separator, separator))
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
