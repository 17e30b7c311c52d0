"""A segmented sentence in the formats that other tools read. Each ends in a line end."""

import json
import re
from collections.abc import Callable, Sequence

Tokens = Sequence[tuple[str, int, int]]
"""Each token's text, start and end."""

_LINE_ENDS = re.compile(r"[\n\r]")
_COLUMN_ENDS = re.compile(r"[\t\n\r]")
_SPACE_ESCAPES = str.maketrans({" ": r"\s", "\t": r"\t", "\n": r"\n", "\r": r"\r"})

# LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL and DEPS.
_UNANALYSED = ("_",) * 7
_ROOT = ("_", "X", "_", "_", "0", "root", "_")
_DEPENDENT = ("_", "X", "_", "_", "1", "dep", "_")


def as_jsonl(text: str, tokens: Tokens, number: int) -> str:
    """One JSON object, with the text and its tokens."""
    spans = [{"text": word, "start": start, "end": end} for word, start, end in tokens]
    return json.dumps({"text": text, "tokens": spans}, ensure_ascii=False) + "\n"


def as_conllu(text: str, tokens: Tokens, number: int, *, heads: bool = False) -> str:
    """One CoNLL-U sentence, or nothing if there are no words: the format has no empty sentence.

    With `heads`, each word has the tag X and depends on the first, since UD's tools need a tree.
    """
    words = [_trimmed(*token) for token in tokens if token[0].strip()]
    if not words:
        return ""
    rows = [f"# sent_id = {number}", f"# text = {_COLUMN_ENDS.sub(' ', text).strip()}"]
    next_starts = [start for _, start, _ in words[1:]] + [None]
    for index, ((word, _, end), next_start) in enumerate(zip(words, next_starts, strict=True), 1):
        spacing = "_" if next_start is None else _spacing(text[end:next_start])
        analysis = (_ROOT if index == 1 else _DEPENDENT) if heads else _UNANALYSED
        rows.append("\t".join([str(index), _COLUMN_ENDS.sub(" ", word), *analysis, spacing]))
    return "\n".join(rows) + "\n\n"


def as_bmes(text: str, tokens: Tokens, number: int) -> str:
    """A character and its tag on each line, then a blank line."""
    rows: list[str] = []
    for word, _, _ in tokens:
        if word.strip():
            tags = "S" if len(word) == 1 else f"B{'M' * (len(word) - 2)}E"
            rows += map("{}\t{}\n".format, _LINE_ENDS.sub(" ", word), tags)
    return "".join(rows) + "\n"


WRITERS: dict[str, Callable[[str, Tokens, int], str]] = {
    "jsonl": as_jsonl,
    "conllu": as_conllu,
    "bmes": as_bmes,
}


def _trimmed(word: str, start: int, end: int) -> tuple[str, int, int]:
    """A space and a combining mark are one token, but no form may start or end with a space."""
    return word.strip(), end - len(word.lstrip()), start + len(word.rstrip())


def _spacing(gap: str) -> str:
    if not gap:
        return "SpaceAfter=No"
    if gap == " ":
        return "_"
    escaped = (
        c if c.isascii() and c.isprintable() else f"\\u{ord(c):04X}"
        for c in gap.translate(_SPACE_ESCAPES)
    )
    return f"SpacesAfter={''.join(escaped)}"
