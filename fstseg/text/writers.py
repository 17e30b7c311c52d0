"""A segmented sentence in the formats that other tools read. Each ends in a line end."""

import json
import re
from collections.abc import Callable, Sequence

from fstseg.languages.registry import universal_tag_of
from fstseg.text.features import joined_features
from fstseg.text.tokens import Word

Tokens = Sequence[tuple[str, int, int] | Word]
"""Each token's text, start and end. A `Word` has its tag and its lemma written too."""

_LINE_ENDS = re.compile(r"[\n\r]")
_COLUMN_ENDS = re.compile(r"[\t\n\r]")
_SPACE_ESCAPES = str.maketrans({" ": r"\s", "\t": r"\t", "\n": r"\n", "\r": r"\r"})

# FEATS, HEAD, DEPREL and DEPS.
_UNPARSED = ("_",) * 4
_ROOT = ("_", "0", "root", "_")
_DEPENDENT = ("_", "1", "dep", "_")


def as_text(tokens: Tokens, separator: str, inner_space: str = " ") -> str:
    """The words on one line, each as word/tag if it has one. This alone has no line end."""
    return separator.join(
        each[0].replace(" ", inner_space) + _tag_after("/", each) for each in tokens
    )


def token_records(tokens: Tokens) -> list[dict[str, object]]:
    records: list[dict[str, object]] = []
    for each in tokens:
        records.append({"text": each[0], "start": each[1], "end": each[2]})
        if isinstance(each, Word):
            records[-1] |= {"tag": each.tag, "lemma": each.lemma}
            records[-1] |= {"features": dict(each.features)} if each.features else {}
    return records


def as_jsonl(text: str, tokens: Tokens, number: int) -> str:
    """One JSON object, with the text and its tokens."""
    return json.dumps({"text": text, "tokens": token_records(tokens)}, ensure_ascii=False) + "\n"


def as_conllu(text: str, tokens: Tokens, number: int, *, heads: bool = False) -> str:
    """One CoNLL-U sentence, or nothing if there are no words: the format has no empty sentence.

    With `heads`, each word depends on the first, and is X if it has no tag, as UD's tools need.
    """
    tokens = [token for token in tokens if token[0].strip()]
    words = [_trimmed(*token[:3]) for token in tokens]
    if not words:
        return ""
    rows = [f"# sent_id = {number}", f"# text = {_COLUMN_ENDS.sub(' ', text).strip()}"]
    next_starts = [start for _, start, _ in words[1:]] + [None]
    for index, ((word, _, end), next_start) in enumerate(zip(words, next_starts, strict=True), 1):
        spacing = "_" if next_start is None else _spacing(text[end:next_start])
        tags = _tag_columns(tokens[index - 1], "X" if heads else "_")
        tree = (_ROOT if index == 1 else _DEPENDENT) if heads else _UNPARSED
        rows.append("\t".join([str(index), _COLUMN_ENDS.sub(" ", word), *tags, *tree, spacing]))
    return "\n".join(rows) + "\n\n"


def as_bmes(text: str, tokens: Tokens, number: int) -> str:
    """A character and its place on each line, as B, or B-tag; then a blank line."""
    rows: list[str] = []
    for token in tokens:
        if (word := token[0]).strip():
            places = "S" if len(word) == 1 else f"B{'M' * (len(word) - 2)}E"
            tags = (place + _tag_after("-", token) for place in places)
            rows += map("{}\t{}\n".format, _LINE_ENDS.sub(" ", word), tags)
    return "".join(rows) + "\n"


def as_mecab(words: Sequence[Word]) -> str:
    """MeCab's plain output, with a word's tag and its lemma as its features."""
    rows = (f"{word.text}\t{joined_features((word.tag, word.lemma))}\n" for word in words)
    return "".join(rows) + "EOS\n"


WRITERS: dict[str, Callable[[str, Tokens, int], str]] = {
    "jsonl": as_jsonl,
    "conllu": as_conllu,
    "bmes": as_bmes,
}


def _tag_after(mark: str, token: tuple[str, int, int] | Word) -> str:
    return mark + token.tag if isinstance(token, Word) else ""


def _tag_columns(token: tuple[str, int, int] | Word, untagged: str) -> tuple[str, str, str]:
    """LEMMA, UPOS and XPOS."""
    if not isinstance(token, Word):
        return "_", untagged, "_"
    universal = universal_tag_of(token.text, token.tag)
    own = "_" if universal == token.tag else "_".join(token.tag.split())
    return _COLUMN_ENDS.sub(" ", token.lemma).strip() or "_", universal or untagged, own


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
