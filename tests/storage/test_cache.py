import sys
from contextlib import suppress
from queue import Empty, SimpleQueue
from types import SimpleNamespace

import pytest
from command import Finished, finished, started

from fstseg.runtime.arrays import integers
from fstseg.storage import cache, table_file
from fstseg.storage.table_file import Contents


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("FSTSEG_CACHE", str(tmp_path / "cache"))
    (tmp_path / "source").write_text("a")
    return tmp_path / "cache"


@pytest.fixture
def fetch(tmp_path):
    """Gives the number of the build that the result came from."""
    builds = iter(range(1, 10))
    return lambda: cache.cached(
        "entry",
        [tmp_path / "source"],
        lambda: Contents({}, {"build": integers([next(builds)])}),
        lambda contents: contents.tables["build"][0],
    )


def test_an_entry_lasts_until_its_source_or_the_release_changes(fetch, tmp_path, monkeypatch):
    assert [fetch(), fetch()] == [1, 1]
    (tmp_path / "source").write_text("b")
    assert [fetch(), fetch()] == [2, 2]
    monkeypatch.setattr(cache, "__version__", "99")
    assert [fetch(), fetch()] == [3, 3]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-1],
        lambda data: data[:-1] + b"\xff",
        lambda data: table_file.encode(Contents({}, {})),
    ],
    ids=["empty", "truncated", "altered", "other tables"],
)
def test_a_damaged_entry_is_rebuilt(fetch, folder, damage):
    fetch()
    [entry] = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [fetch(), fetch()] == [2, 2]


def test_an_entry_that_cannot_be_written_is_used_from_memory(fetch, folder):
    folder.touch()
    assert [fetch(), fetch()] == [1, 2]


@pytest.mark.parametrize(("is_terminal", "is_slow"), [(True, True), (True, False), (False, True)])
def test_a_terminal_is_told_what_takes_long(is_terminal, is_slow, monkeypatch):
    said = SimpleQueue()
    monkeypatch.setattr(sys, "stderr", SimpleNamespace(isatty=lambda: is_terminal, write=said.put))
    monkeypatch.setattr(cache, "_PATIENCE_SECONDS", 0 if is_slow else 60)

    def build():
        with suppress(Empty):
            return Contents({"said": said.get(timeout=10 if is_terminal and is_slow else 0.1)}, {})
        return Contents({"said": ""}, {})

    notice = cache.cached("zh", [], build, lambda contents: contents.description["said"])
    assert notice.startswith("fstseg: compiling zh ") == (is_terminal and is_slow)


def test_an_entry_in_place_is_replaced_when_its_source_changes(tmp_path):
    builds, source = iter(range(1, 10)), tmp_path / "source"

    def fetch():
        return cache.cached_in_place(
            "entry",
            tmp_path,
            [source],
            lambda: Contents({}, {"build": integers([next(builds)])}),
            lambda contents: contents.tables["build"][0],
        )

    assert [fetch(), fetch()] == [1, 1]
    source.write_text("longer")
    assert [fetch(), fetch()] == [2, 2]


def test_two_processes_build_the_cache_at_once(folder):
    for process in [started("segment", "-d", "demo", "thisishisbook") for _ in range(2)]:
        assert finished(process) == Finished(0, "this is his book\n", "")
    entries = sorted(folder.iterdir())
    assert [each.name.split("-")[0] for each in entries] == [
        "characters",
        "demo",
        "equivalents",
    ]
    assert all(table_file.read(each).tables for each in entries)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have their own folders")
def test_the_folder_is_the_users_by_default(tmp_path, monkeypatch):
    monkeypatch.delenv("FSTSEG_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache.folder() == tmp_path / "fstseg"
