"""A user's decisions, in a JSON Lines file that is only ever added to."""

import json
import os
from codecs import BOM_UTF8
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args

from fstseg.errors import FstsegError, require_choice
from fstseg.lexicon.word_lists import checked_entries
from fstseg.text.streams import line_error
from fstseg.workbench.settling.gaps import as_marks, from_marks

Action = Literal["occurrence", "type", "gap", "add", "remove", "reject"]
"""The first three settle gaps, two edit the dictionary, and the last declines a new word."""


class Place(NamedTuple):
    line: int
    """From 1, for whoever reads the file. It is `key` that finds the line."""
    key: str
    start: int
    gaps: bytes
    """Before each character of the entry's text, and after the last."""


@dataclass(frozen=True, eq=False)
class Entry:
    """One decision."""

    action: Action
    text: str
    places: tuple[Place, ...] = ()
    # Random, so that two servers can add to one file.
    id: str = field(default_factory=lambda: os.urandom(5).hex())


class Journal:
    """Nothing counts as decided until it is on the disk."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.entries: dict[str, Entry] = {}
        """By id, oldest first, the undone ones too."""
        self.undone: set[str] = set()
        self.redoable: list[Entry] = []
        """Those undone since the last new decision, in that order."""
        self._read()

    @property
    def in_force(self) -> list[Entry]:
        return [each for each in list(self.entries.values()) if each.id not in self.undone]

    @property
    def word_edits(self) -> dict[str, Entry]:
        """The last that was said of each word."""
        return {each.text: each for each in self.in_force if each.action in ("add", "remove")}

    def record(self, entry: Entry) -> None:
        written: dict[str, Any] = {"id": entry.id, "action": entry.action, "text": entry.text}
        if entry.places:
            written["places"] = [(*place[:-1], as_marks(place.gaps)) for place in entry.places]
        self._commit(written)

    def undo(self, entry: Entry) -> None:
        self._commit({"undo": entry.id})

    def redo(self, entry: Entry) -> None:
        self._commit({"redo": entry.id})

    def _commit(self, record: dict[str, Any]) -> None:
        if "id" in record:
            _entry_of(record)  # what could not be read back must not be written
        self._append(json.dumps(record, ensure_ascii=False).encode() + b"\n")
        self._apply(record)

    def _apply(self, record: dict[str, Any]) -> None:
        if "id" in record:
            entry = _entry_of(record)
            self.entries[entry.id] = entry
            self.redoable = []
        # The user may have deleted the decision's own line.
        elif found := self.entries.get(record["undo"] if "undo" in record else record["redo"]):
            self.redoable = [each for each in self.redoable if each is not found]
            if "undo" in record:
                self.undone.add(found.id)
                self.redoable.append(found)
            else:
                self.undone.discard(found.id)

    def _append(self, line: bytes) -> None:
        try:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self.path.open("a+b", buffering=0) as stream:
                size = stream.seek(0, os.SEEK_END)
                stream.seek(max(size - 1, 0))
                rest = memoryview(line if stream.read(1) in (b"", b"\n") else b"\n" + line)
                try:
                    while rest:
                        rest = rest[stream.write(rest) :]
                    os.fsync(stream.fileno())
                except OSError:
                    stream.truncate(size)
                    raise
        except OSError as error:
            raise FstsegError(
                f"cannot write {self.path}: {error.strerror}; so this decision was not made"
            ) from None

    def _read(self) -> None:
        try:
            data = self.path.read_bytes()
        except FileNotFoundError:
            return
        except OSError as error:
            raise FstsegError(f"cannot read {self.path}: {error.strerror}") from None
        lines = data.removeprefix(BOM_UTF8).split(b"\n")
        for number, line in enumerate(lines, 1):
            try:
                if line.strip():
                    self._apply(json.loads(line.decode()))
            except (ValueError, LookupError, TypeError, RecursionError, FstsegError):
                if number < len(lines) or not _is_torn(line):
                    problem = "this is not a decision in UTF-8; mend the line, or delete it"
                    raise line_error(str(self.path), number, problem) from None
                with suppress(OSError):
                    os.truncate(self.path, len(data) - len(line))


def _is_torn(last_line: bytes) -> bool:
    """Whether it is a write that was cut short, and so was never reported as done."""
    try:
        json.loads(last_line)
    except (ValueError, RecursionError):
        return last_line.startswith(b"{")
    return False


def _entry_of(record: dict[str, Any]) -> Entry:
    action, text = record["action"], record["text"]
    require_choice("action", action, get_args(Action))
    if action in ("add", "remove", "reject"):
        list(checked_entries([text]))
    places = tuple(
        Place(int(line), str(key), int(start), from_marks(marks))
        for line, key, start, marks in record.get("places", ())
    )
    if not isinstance(text, str) or any(len(each.gaps) != len(text) + 1 for each in places):
        raise ValueError(text)
    return Entry(action, text, places, str(record["id"]))
