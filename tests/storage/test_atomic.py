import os

import pytest

from fstseg import FstsegError
from fstseg.storage.atomic import replacing

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links or named pipes")


@pytest.fixture(params=["nameless drafts", "named drafts"])
def path(request, tmp_path, monkeypatch):
    if request.param == "named drafts":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    (tmp_path / "file").write_text("old")
    return tmp_path / "file"


def write(path):
    with replacing(path) as stream:
        stream.write(b"new")


def test_the_old_file_stands_until_the_new_one_is_whole(path):
    path.chmod(0o640)
    mode = path.stat().st_mode
    with replacing(path) as stream:
        stream.write(b"new")
        stream.flush()
        assert path.read_text() == "old"
    assert (path.read_text(), path.stat().st_mode) == ("new", mode)
    assert list(path.parent.iterdir()) == [path]


def test_an_interrupted_write_leaves_no_trace(path):
    with pytest.raises(KeyboardInterrupt), replacing(path) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert path.read_text() == "old"
    assert list(path.parent.iterdir()) == [path]


def test_a_new_file_has_the_usual_mode_and_may_have_a_long_name(path):
    write(new := path.with_name("研" * 85))
    assert (new.read_text(), new.stat().st_mode) == ("new", path.stat().st_mode)


@posix_only
def test_a_link_stays_a_link(path):
    (link := path.with_name("link")).symlink_to(path)
    write(link)
    assert link.is_symlink() and path.read_text() == "new"


@posix_only
def test_a_named_pipe_stays_one(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write(tmp_path / "pipe")
        assert reader.read() == "new"


def test_a_read_only_file_is_not_replaced(path, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # modes do not bind root
    with pytest.raises(FstsegError, match="read-only"):
        write(path)
    assert path.read_text() == "old"


@pytest.mark.parametrize("name", [".", "file/under", "missing/file", "a\0b", "a" * 300, None])
def test_bad_paths(path, name):
    with pytest.raises(FstsegError, match="write"):
        write(name and path.parent / name)
    assert list(path.parent.iterdir()) == [path]
