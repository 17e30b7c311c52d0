"""The dictionaries and models that were opened from the page. A browser gives no path, so each is
copied into the work folder, under a name of our own making."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

import regex

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.server.corpora import make_folder
from fstseg.storage.atomic import replacing
from fstseg.storage.table_file import is_table_file
from fstseg.text.streams import read_chunks

_LIST = "opened-files.json"
_NOT_PLAIN = regex.compile(r"[^\p{L}\p{M}\p{N}.-]+")
_NAME_LENGTH = 40  # its end is kept, since a suffix can tell the format
_INFO_HINT = regex.compile(r"\. See `fstseg info .*")
_FIELDS = {
    '--side input or --side output (in Python, side="input")': "the Side field",
    "--encoding": "the Encoding field",
    "--word-column": "the Word column field",
    "pass --skip-bad-lines": "tick Skip bad lines",
    "--skip-bad-lines": "Skip bad lines",
    "pass --dict-format": "set the Format field to",
    "--dict-format": "the Format field",
}


@dataclass(frozen=True)
class Reading:
    """What the user said of how to read a file."""

    encoding: str | None = None
    dict_format: str | None = None
    word_column: str | None = None
    skip_bad_lines: bool = False
    side: str | None = None


AS_TYPED = Reading("utf-8", "words")

Describer = Callable[[Path, Reading], tuple[str, str | None]]
"""Gives what `fstseg info` prints of a file, and why it cannot be used, if it cannot."""


@dataclass(frozen=True)
class OpenedFile:
    name: str
    """Only ever shown."""
    path: Path
    is_model: bool
    reading: Reading
    report: str
    typed: str | None = None
    """What the user typed, if that is what it holds."""

    @property
    def key(self) -> str:
        return self.path.name


class RefusedFileError(FstsegError):
    """It has what was learned of the file before the fault."""

    report = ""


class OpenedFiles:
    def __init__(self, folder: Path, describe: Describer) -> None:
        self._folder, self._describe, self._lock = folder, describe, Lock()
        self.files: list[OpenedFile] = []
        """Oldest first. One that a later file has replaced may still be in use."""
        self.last_chosen: Mapping[str, str] = {}
        """The dictionary and the model that were in use."""
        self._read()

    def latest(self) -> list[OpenedFile]:
        """One of each name, for the menus."""
        return list({each.name: each for each in self.files}.values())

    def add(
        self, name: str, data: bytes, reading: Reading, try_out: Callable[[OpenedFile], object]
    ) -> OpenedFile:
        """Keep a file, unless it cannot be read or `try_out` raises."""
        plain = _NOT_PLAIN.sub("_", name)[-_NAME_LENGTH:].strip(".")
        report, is_model = self._examined(name, plain, data, reading)
        with self._lock:
            make_folder(self._folder)
            paths = (self._folder / f"opened-{number}-{plain}" for number in count(1))
            path = next(each for each in paths if not each.exists())
            with replacing(path) as stream:
                stream.write(data)
        typed = data.decode() if reading is AS_TYPED else None
        opened = OpenedFile(name, path, is_model, reading, report, typed)
        try:
            try_out(opened)
        except FstsegError as error:
            path.unlink()
            raise _refusal(str(error), path, name, report) from None
        with self._lock:
            self.files = [*self.files, opened]
        return opened

    def remember(self, dictionary: str, model: str) -> None:
        """For the next start. With no file of the user's, there is nothing to go back to."""
        with self._lock:
            if self.files:
                files = [asdict(each) | {"path": each.key} for each in self.files]
                record = {"chosen": {"dictionary": dictionary, "model": model}, "files": files}
                with replacing(self._folder / _LIST) as stream:
                    stream.write(json.dumps(record, ensure_ascii=False, indent=1).encode())

    def _examined(self, name: str, plain: str, data: bytes, reading: Reading) -> tuple[str, bool]:
        with TemporaryDirectory() as folder:
            path = Path(folder, f"opened-{plain}")
            path.write_bytes(data)
            try:
                _check_expanded_size(path)
                report, problem = self._describe(path, reading)
            except LimitError as error:
                raise LimitError(_for_the_page(str(error), path, name)) from None
            except FstsegError as error:
                report, problem = "", str(error)
            report = _for_the_page(report, path, name)
            if problem:
                raise _refusal(problem, path, name, report)
            return report, is_table_file(path)

    def _read(self) -> None:
        """A file that the user has since deleted is forgotten."""
        path = self._folder / _LIST
        try:
            record = json.loads(path.read_bytes())
            listed = [OpenedFile(**each) for each in record["files"]]
            self.files = [
                replace(each, path=kept, reading=Reading(**asdict(each)["reading"]))
                for each in listed
                if (kept := self._folder / Path(each.path).name).is_file()
            ]
            self.last_chosen = {
                name: str(record["chosen"][name]) for name in ("dictionary", "model")
            }
        except FileNotFoundError:
            return
        except OSError as error:
            raise FstsegError(f"cannot read {path}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError, RecursionError):
            raise FstsegError(
                f"{path} is damaged; delete it, and open your files from the page again"
            ) from None


def _check_expanded_size(path: Path) -> None:
    size = 0
    for chunk in read_chunks(path):
        size += len(chunk)
        if size > limits.UPLOAD_BYTES:
            raise LimitError(
                f"{path}: it expands to more than {limits.UPLOAD_BYTES:,} bytes; "
                "give it to fstseg serve with -d"
            )


def _refusal(problem: str, path: Path, name: str, report: str) -> RefusedFileError:
    error = RefusedFileError(_for_the_page(_INFO_HINT.sub("", problem), path, name))
    error.report = report
    return error


def _for_the_page(message: str, path: Path, name: str) -> str:
    """The page has the user's name for the file, and fields in place of flags."""
    for flag, field in _FIELDS.items():
        message = message.replace(flag, field)
    return message.replace(str(path), name)
