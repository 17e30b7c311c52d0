"""JSON Lines, as `fstseg segment --format jsonl` writes it, or with plain lists of words."""

import json
import re
from collections.abc import Iterator
from typing import Any

from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence

_START = re.compile(r'[{\[][\s{\[]*"(?:[^"\s][^"]*+)?"[,:\]]')


def fits(lines: Lines) -> bool:
    """A whole JSON document fits too, so that it is refused rather than read as words."""
    sample = lines.sample
    return _START.match("".join(sample[:4])) is not None or share(_START.match, sample) >= 0.5


def read(lines: Lines) -> Iterator[Sentence]:
    for number, line in lines.numbered:
        if not line.strip():
            continue
        try:
            sentence = Sentence.of(_words(record := json.loads(line)), number)
            sentence = _with_tags(sentence, record) if lines.keep_tags else sentence
            sentence.text.encode()
        except UnicodeEncodeError:
            raise lines.error(number, "a \\u escape is half a character") from None
        except (ValueError, TypeError, KeyError, RecursionError):
            raise lines.error(
                number, 'expected a whole JSON list of words, or an object with "tokens"'
            ) from None
        yield sentence


def _words(record: object) -> list[str]:
    tokens = record["tokens"] if isinstance(record, dict) else record
    if not isinstance(tokens, list):
        raise TypeError
    words = [token["text"] if isinstance(token, dict) else token for token in tokens]
    text = record.get("text") if isinstance(record, dict) else None
    return _with_whitespace(words, text) if isinstance(text, str) else words


def _with_tags(sentence: Sentence, record: Any) -> Sentence:
    tokens = record["tokens"] if isinstance(record, dict) else record
    words = [each for each in tokens if isinstance(each, dict) and each["text"].strip()]
    if len(words) != len(sentence.words):
        return sentence
    tags, lemmas = ([str(each.get(key) or "") for each in words] for key in ("tag", "lemma"))
    return sentence.annotated(tags, lemmas)


def _with_whitespace(words: list[str], text: str) -> list[str]:
    """Put back the whitespace of the text between the words, if they spell it."""
    tokens, position = [], 0
    for word in words:
        start = text.find(word, position)
        if start < 0 or text[position:start].strip():
            return words
        tokens += [text[position:start], word]
        position = start + len(word)
    return tokens
