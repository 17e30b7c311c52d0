"""Kinds of text file that we do not read, but can name."""

import re

START_LENGTH = 4_000
"""How many of a file's first characters show its kind."""

_TIME = r"\d\d:\d\d[,.]\d+"

# The more particular kinds come first. A line of real text must match none of them.
_KINDS = {
    "an ELAN file": r"<ANNOTATION_DOCUMENT\b",
    "HTML": r"(?i)\A\s*(?:<!DOCTYPE html|<html\b)",
    "XML": r"\A\s*(?:<\?xml\b|<!DOCTYPE |<[\w:.-]+(?: [^<>]*)?>\s*<[\w:.-]+[ >/])",
    "subtitles": rf"\AWEBVTT\b|^[\d:]*{_TIME} *--> *[\d:]*{_TIME}|^\[Script Info\]$",
    "timed lyrics": rf"^\[{_TIME}\].*\n\[{_TIME}\]",
    "a Praat TextGrid": r'\AFile type = "ooTextFile',
    "a CHAT transcript": r"^@(?:Begin$|UTF8$|Participants:)|^\*[A-Z0-9]{2,7}:\t",
    "the output of KNP or JUMAN": r"^# S-ID:|^(?:\S+ ){3}\S+ \d+ \S+ \d+ \S+ \d+ \S+ \d+(?: |$)",
    "a treebank in brackets": r"^\( ?\(?[A-Z][A-Z0-9-]*\s+\([A-Z]",
}


def other_format(start: str) -> str | None:
    """What the file that starts so is, in words that can follow "this is"."""
    start = start[:START_LENGTH]
    return next((kind for kind, sign in _KINDS.items() if re.search(sign, start, re.M)), None)
