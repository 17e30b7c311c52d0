"""Hunspell's .dic: the number of entries, then `word[/flags]`. Affixes are not applied."""

import codecs
import re
from pathlib import Path

from fstseg.errors import FstsegError
from fstseg.lexicon.formats.entries import DictionaryFile, Entries

_SIZE = re.compile(r"([0-9]{1,9})(?:\s+#.*)?")
# Flags follow a slash that is neither first nor escaped, and fields such as `po:noun` a space.
_AFTER_WORD = re.compile(r"(?<=[^\\])/|\t| [a-z]{2}:")
_TAG = re.compile(r"\spo:(\S+)")
_DECLARATION = re.compile(rb"(?:^|\r)(?:\xef\xbb\xbf)?SET[ \t]+([!-~]+)", re.MULTILINE)
_PYTHON_NAMES = {"microsoft-cp1251": "cp1251", "tis620-2533": "cp874"}
_DECLARATION_BYTES = 1 << 20


def declared_encoding(name: str, head: bytes) -> str | None:
    """What `SET` says in the .aff file beside a .dic file, unless that has since become UTF-8."""
    if not name.lower().endswith(".dic") or _is_utf8(head):
        return None
    affixes = Path(name).with_suffix(".AFF" if name.endswith(".DIC") else ".aff")
    if not affixes.is_file():
        return None
    try:
        with affixes.open("rb") as stream:
            declaration = _DECLARATION.search(stream.read(_DECLARATION_BYTES))
    except OSError:
        return None
    if declaration is None:
        return None
    encoding = declaration[1].decode().lower()
    try:
        return codecs.lookup(_PYTHON_NAMES.get(encoding, encoding)).name
    except LookupError:
        raise FstsegError(
            f"{affixes}: SET names the unknown encoding {encoding}; convert {name} to UTF-8"
        ) from None


def _is_utf8(head: bytes) -> bool:
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(head).isascii()
    except UnicodeDecodeError:
        return False


def fits(file: DictionaryFile) -> bool:
    size = _SIZE.fullmatch(file.sample[0]) if file.sample else None
    if size is None:
        return False
    if file.has_suffix(".dic"):
        return True
    # A word list may start with a number too. The stated size need only be roughly right.
    entries = sum(1 for _ in file.numbered()) - 1
    is_size = abs(int(size[1]) - entries) <= 1 + entries // 10
    return is_size and any("/" in line for line in file.sample)


def read(file: DictionaryFile) -> Entries:
    is_first = True
    for number, line in file.numbered():
        if line.startswith("#") or file.lines[number - 1].startswith("\t"):  # a comment
            continue
        if not (is_first and _SIZE.fullmatch(line)):
            word = _AFTER_WORD.split(line, 1)[0].replace("\\/", "/").strip()
            tag = _TAG.search(line) if file.options.keep_tags else None
            yield number, word, None, tag[1] if tag else ""
        is_first = False
