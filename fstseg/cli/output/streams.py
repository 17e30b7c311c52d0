"""Where a command's results and notes go."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fstseg.errors import FstsegError
from fstseg.shell import is_closed_pipe
from fstseg.storage.atomic import replacing
from fstseg.storage.table_file import is_table_file


def use_utf8() -> None:
    """Help and notes go to a pipe or a file in UTF-8, as results do, whatever the locale says."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


@contextmanager
def output(path: str | None) -> Iterator[Callable[[str | bytes], None]]:
    """A function that writes UTF-8 to the -o file, or at once to standard output."""

    def encoded(data: str | bytes) -> bytes:
        return data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data

    def to_standard_output(data: str | bytes) -> None:
        if sys.stdout is None:
            raise FstsegError("standard output is closed; name a file with -o")
        try:
            # Under PYTHONUNBUFFERED the stream is a raw one, which may take only a part.
            rest = memoryview(encoded(data))
            while rest:
                rest = rest[sys.stdout.buffer.write(rest) :]
            sys.stdout.buffer.flush()
        except OSError as error:
            # The flush at exit would fail again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if is_closed_pipe(error):
                sys.exit(0)
            raise FstsegError(f"cannot write the output: {error.strerror}") from error

    def to_file(data: str | bytes) -> None:
        stream.write(encoded(data))

    if path is None or path == "-":
        yield to_standard_output
    else:
        with replacing(path) as stream:
            yield to_file


def check_target(
    path: str, sources: Iterable[str | None], *, may_replace_model: bool = False
) -> None:
    """Refuse a bad -o before the work is done, and never write over an input."""
    if path.lower() == os.devnull:  # on Windows it lies in no folder
        return
    target = Path(path).resolve()
    if not target.parent.is_dir() or target.is_dir():
        raise FstsegError(f"cannot write {path}: it is a folder, or its folder does not exist")
    is_input = any(source and Path(source).resolve() == target for source in sources)
    if is_input and not (may_replace_model and is_table_file(path)):
        raise FstsegError(f"{path} is one of the inputs; give -o another name")


def note(message: str) -> None:
    """Tell the user something on standard error. Control characters in it are spelled out."""
    shown = (
        each if each >= "\xa0" or " " <= each <= "~" or each == "\n" else ascii(each)[1:-1]
        for each in message
    )
    # With no standard error, print would mix the note into the results.
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"fstseg: {''.join(shown)}", file=sys.stderr)


def save(path: str, content: str | bytes) -> None:
    with output(path) as write:
        write(content)
    if path != "-":
        note(f"wrote {path}")
