"""Where a command's text comes from."""

import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from fstseg.cli.options import common
from fstseg.cli.output.streams import note
from fstseg.errors import FstsegError
from fstseg.shell import end_of_input
from fstseg.text.files import read_blocks
from fstseg.text.other_formats import other_format
from fstseg.text.streams import name_of

_SAMPLE_LENGTH = 2_000


@dataclass(frozen=True)
class TextChoice:
    texts: common.Texts = None
    inputs: common.Inputs = None
    encoding: common.Encoding = None

    def open(self) -> "Input":
        return Input(self.texts, self.inputs, self.encoding)


class Input:
    """A command's text: its arguments and -i files, or else standard input. It is read once."""

    def __init__(
        self, texts: list[str] | None, paths: list[str] | None, encoding: str | None
    ) -> None:
        if not texts and not paths:
            if sys.stdin is not None and sys.stdin.isatty():
                note(f"reading standard input; end with {end_of_input()}")
            paths = ["-"]
        files = (_plain_text(path, encoding) for path in paths or ())
        self._blocks: Iterator[str] = chain(
            map(_argument_block, texts or ()), chain.from_iterable(files)
        )
        self._sample = "".join(texts or ())[:_SAMPLE_LENGTH]

    def sample(self) -> str:
        """The start of the text, which is still there to be read."""
        seen = []
        while not self._sample and (block := next(self._blocks, None)) is not None:
            seen.append(block)
            self._sample = block.lstrip()[:_SAMPLE_LENGTH]
        self._blocks = chain(seen, self._blocks)
        return self._sample

    def blocks(self) -> Iterator[str]:
        """Runs of whole lines, each line with its line feed."""
        return self._blocks

    def lines(self) -> Iterator[str]:
        for block in self._blocks:
            yield from block[:-1].split("\n")


def _plain_text(path: str, encoding: str | None) -> Iterator[str]:
    blocks = read_blocks(path, encoding=encoding)
    for first in islice(blocks, 1):
        if kind := other_format(first):
            note(
                f"{name_of(path)} is not plain text but {kind}, so its markup is taken as text "
                "too; extract the text first"
            )
        yield first
    yield from blocks


def _argument_block(text: str) -> str:
    try:
        text.encode()
    except UnicodeEncodeError:
        raise FstsegError(
            f"the argument {text!a} is not valid in the terminal's encoding; "
            "put it in a file and use -i with --encoding"
        ) from None
    if os.path.isfile(text):  # noqa: PTH113
        note(f"{text!r} is taken as text; to read the file of that name, use -i {text}")
    return text.replace("\r\n", "\n").replace("\r", "\n") + "\n"
