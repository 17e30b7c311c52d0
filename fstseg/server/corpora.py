"""The corpus that the page works on, which is held in memory."""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.storage.atomic import replacing
from fstseg.text.files import read_lines

_KEPT_COPY = "opened-corpus.txt"
_SAMPLE_LINES = 200


class Corpus(NamedTuple):
    name: str
    """Only ever shown."""
    lines: list[str]

    @classmethod
    def of(cls, name: str, source: Iterable[str]) -> "Corpus":
        lines, length = [], 0
        for line in source:
            lines.append(line)
            length += len(line) + 1
            if length > limits.SERVED_CORPUS or len(lines) > limits.SERVED_LINES:
                raise LimitError(
                    f"{name}: the page holds a corpus of up to {limits.SERVED_CORPUS:,} characters "
                    f"in {limits.SERVED_LINES:,} lines; open a part of it at a time"
                )
        if not any(map(str.strip, lines)):
            raise FstsegError(f"{name}: it holds no text")
        return cls(name, lines)

    @property
    def sample(self) -> str:
        spread = self.lines[:: len(self.lines) // _SAMPLE_LINES + 1]
        return "".join(line.strip()[:50] for line in spread)


def uploaded(name: str, data: bytes, encoding: str | None) -> Corpus:
    """Read as a file, so that it may be in any encoding, compressed, or a workbook."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "upload")
        path.write_bytes(data)
        try:
            return Corpus.of(name, read_lines(path, encoding=encoding))
        except FstsegError as error:
            message = str(error).replace(str(path), name)
            raise type(error)(message.replace("--encoding", "the Encoding field")) from None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise FstsegError(
            f"cannot make {folder}: {error.strerror}; start fstseg serve with another --folder"
        ) from None


def keep(corpus: Corpus, folder: Path) -> None:
    """A browser gives no path, so the next start needs a copy to go on from."""
    make_folder(folder)
    with replacing(folder / _KEPT_COPY) as stream:
        stream.writelines(f"{line}\n".encode() for line in corpus.lines)


def kept_in(folder: Path) -> Corpus | None:
    path = folder / _KEPT_COPY
    return Corpus.of(_KEPT_COPY, read_lines(path, encoding="utf-8")) if path.is_file() else None
