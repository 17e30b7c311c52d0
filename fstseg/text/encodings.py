"""Tell legacy encodings apart by how likely each one's reading is as text in its language."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from fstseg.errors import FstsegError
from fstseg.languages.registry import LANGUAGES
from fstseg.text import likelihood
from fstseg.text.streams import excerpt, line_error

_LANGUAGES = {
    **{name: each.text_cost for each in LANGUAGES if each.text_cost for name in each.encodings},
    "cp1252": likelihood.western,
}

# These add characters that the form above lacks, such as € and ①.
_EXTENSIONS = {"big5hkscs": "cp950", "euc-jp": "euc_jis_2004"}

# Python's Big5 table gives other code points for these marks than Windows and browsers do.
_BIG5_MARKS = dict(zip("•､‾∼♁☉¥¢£", "‧﹑¯～⊕⊙￥￠￡", strict=True))

# Never chosen, but their text can pass for one of ours, so a hint of them stops the guess.
_OTHER_CODE_PAGES = {
    "cp1250": ("pl", "cs", "hu", "ro", "sl"),
    "cp1251": ("ru",),
    "koi8-r": ("ru",),
    "cp1253": ("el",),
    "cp1254": ("tr",),
    "cp1256": ("ar",),
}
_WESTERN_LANGUAGES = ("fr", "de", "es", "pt", "it", "sv", "da", "is")

_MARGIN = 6.0
"""The lead in nats that settles the choice: odds of 400 to 1."""

_SHORT_SAMPLE_BYTES = 500
_SAMPLE_BYTES = 8 << 10
_LOOKAHEAD_BYTES = 16 << 20

# A word with bytes outside ASCII. No byte under 0x30 is ever the second half of a character.
_STRETCH = re.compile(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][\x30-\xff]*")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{3,}")
_UTF8_LINE = re.compile(
    rb"^[\0-\t\v-\x7f]*+(?:[\xe0-\xef][\x80-\xbf]{2}[\0-\t\v-\x7f]*+)++$", re.MULTILINE
)


@dataclass(frozen=True)
class _Reading:
    encoding: str
    text: str
    cost: float


def detect_encoding(
    blocks: Iterator[tuple[int, bytes]], name: str
) -> tuple[str, list[tuple[int, bytes]]]:
    """Take numbered blocks until one encoding is clearly best; return it and those blocks."""
    examined: list[tuple[int, bytes]] = []
    rivals: list[_Reading] = []
    sample, size = b"", 0
    for line, block in blocks:
        examined.append((line, block))
        size += len(block)
        if not block.isascii():
            sample += _sample(block)
            if _is_mostly_utf8(sample):
                return "utf-8", examined  # decoding then points to the bad byte
            rivals = _likeliest_readings(sample)
            rivals += _other_code_pages(sample, rivals[0])
            if len(rivals) == 1 and _beats_chance(rivals[0], sample):
                return rivals[0].encoding, examined
        if len(sample) >= _SAMPLE_BYTES or size >= _LOOKAHEAD_BYTES:
            break
    raise _undecided(rivals, sample, name, *examined[0])


def decode_legacy(data: bytes, encoding: str, errors: str = "strict") -> str:
    """Decode as widely as the encoding's family allows."""
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        try:
            return data.decode(_EXTENSIONS.get(encoding, encoding))
        except UnicodeDecodeError:
            text = data.decode(encoding, errors)
    if encoding == "big5hkscs":
        for mark, usual in _BIG5_MARKS.items():
            text = text.replace(mark, usual)
    return text


def refuse_utf8_lines(block: bytes, encoding: str, name: str, first_line: int) -> None:
    """Catch UTF-8 lines added to a legacy file, which often decode as nonsense with no error."""
    for match in _UTF8_LINE.finditer(block):
        content = match[0][:300]
        text = content.decode("utf-8", "ignore")
        as_utf8 = min(model(text) for model in set(_LANGUAGES.values()))
        if as_utf8 + _MARGIN < _read(content, encoding).cost and not text.isascii():
            raise line_error(
                name,
                first_line + block.count(b"\n", 0, match.start()),
                f"{excerpt(text)} is in UTF-8, but other lines are in {encoding}; "
                "save the whole file in one encoding",
            )


def _sample(block: bytes) -> bytes:
    sample = bytearray()
    for match in _STRETCH.finditer(block):
        sample += match[0][:_SAMPLE_BYTES] + b" "
        if len(sample) >= _SAMPLE_BYTES:
            break
    return bytes(sample)


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    return sum(not character.isascii() for character in text) - bad >= bad


def _read(data: bytes, encoding: str) -> _Reading:
    text = decode_legacy(data, encoding, "replace")
    return _Reading(encoding, text, _LANGUAGES[encoding](text))


def _likeliest_readings(sample: bytes) -> list[_Reading]:
    """The best reading, and every different one that comes close to it."""
    readings = (_read(sample, encoding) for encoding in _LANGUAGES)
    best, *others = sorted(readings, key=lambda reading: reading.cost)
    close = (other for other in others if other.cost < best.cost + _MARGIN)
    return [best, *(other for other in close if other.text != best.text)]


def _other_code_pages(sample: bytes, best: _Reading) -> list[_Reading]:
    """The readings in other code pages that turn many of the doubtful words into real ones."""
    if best.encoding != "cp1252" and len(sample) > _SHORT_SAMPLE_BYTES:
        return []
    words = {word for word in _WORD.findall(sample) if not word.isascii()}
    rivals = []
    for encoding, languages in _OTHER_CODE_PAGES.items():
        changed = [
            (ours, theirs)
            for word in words
            if (ours := word.decode(best.encoding, "replace"))
            != (theirs := word.decode(encoding, "replace"))
        ]
        real = sum(likelihood.is_word(theirs, languages) for _, theirs in changed)
        if 2 * real > len(changed) and real > sum(
            likelihood.is_word(ours, _WESTERN_LANGUAGES) for ours, _ in changed
        ):
            rivals.append(_Reading(encoding, sample.decode(encoding, "replace"), best.cost))
    return rivals


def _beats_chance(reading: _Reading, sample: bytes) -> bool:
    """Whether the reading is text at all: the true encoding may be none of ours."""
    return reading.cost < likelihood.chance(sample)


def _undecided(
    rivals: list[_Reading], sample: bytes, name: str, line: int, block: bytes
) -> FstsegError:
    if b"\0" in block:
        return FstsegError(f"{name}: this is not a text file; if it is, give its --encoding")
    line += next(n for n, content in enumerate(block.split(b"\n")) if not content.isascii())
    choices = [
        f"{rival.encoding} ({excerpt(rival.text[:12].strip())})"
        for rival in rivals
        if "\ufffd" not in rival.text
    ]
    if not _beats_chance(rivals[0], sample) and rivals[-1].encoding in _LANGUAGES:
        from charset_normalizer import from_bytes

        guess = from_bytes(block[: 8 * _SAMPLE_BYTES]).best()
        if guess is not None and len(sample) > 100:  # on less, its guess is no help
            choices = [guess.encoding]
    guesses = f"; it could be {' or '.join(choices)}" if choices else ""
    return line_error(
        name, line, f"not UTF-8, and the encoding is unclear{guesses}. Name it with --encoding"
    )
