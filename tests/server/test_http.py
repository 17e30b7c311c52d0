"""The command and its server, as a client on the same machine meets them."""

import gzip
import signal
import socket
import sys
import time
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from command import finished, run, started
from serving import CHINESE, Server

import fstseg
from fstseg import limits


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("served")


@pytest.fixture(scope="module")
def server(folder):
    options = ["-d", CHINESE.dictionary(folder), "-i", CHINESE.corpus(folder), "--force", "很努力"]
    with Server(folder, *options) as server:
        server.finished("survey")
        yield server


def test_it_listens_on_loopback_only(server):
    assert server.url.hostname == "127.0.0.1"
    rows = (line.split() for line in Path("/proc/net/tcp").read_text().splitlines())
    port = f":{server.url.port:04X}"
    assert {row[1] for row in rows if row[1].endswith(port)} == {f"0100007F{port}"}


@pytest.mark.parametrize("path", ["", "main.js", "download/words.txt", "api/state"])
def test_no_request_passes_without_the_token(server, path):
    body, token = b"{}" if path.startswith("api") else None, server.url.path.strip("/")
    assert len(token) >= 32
    assert server.request(path, body).status == 200
    for start in ("/", f"/{token[:-1]}/", f"/{token}x/", "/%E7%A0%94/"):
        answer = server.request(start + path, body)
        assert answer.status == 403
        assert token.encode() not in answer.body


def test_a_foreign_host_or_origin_is_refused(server):
    port = server.url.port
    for name, value in [
        ("Host", f"example.invalid:{port}"),
        ("Host", "127.0.0.1"),
        ("Origin", "http://example.invalid"),
        ("Origin", "http://127.0.0.1"),
        ("Origin", "null"),
    ]:
        assert server.request("api/state", b"{}", {name: value}).status == 403
    own = {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}
    assert server.request("api/state", b"{}", own).status == 200


@pytest.mark.parametrize("path", ["", "/", "missing", "picture/hasse.svg?text=ab"])
def test_every_answer_has_the_policy(server, path):
    policy = server.request(path).headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy


def test_no_request_names_a_path(server, folder):
    for field in ("dictionary", "model"):
        answer = server.post("select", **{field: str(folder / "counts.txt")})
        assert answer.json["error"].startswith(f"there is no {field}")
    assert server.request("picture/hasse.svg?text=a&dictionary=counts.txt").status == 400
    for path in ("download/corpus.txt", "download/..%2Fcorpus.txt", "..%2Fapp.py", "__init__.py"):
        assert server.request(path).status in (400, 404)


def test_limits(server):
    assert server.post("explain", text="😀" * limits.SERVED_TEXT).status == 200
    for length in (limits.SERVED_TEXT + 1, 3 * limits.SERVED_TEXT):
        answer = server.post("explain", text="他" * length)
        assert (answer.status, "5,000 characters" in answer.json["error"]) == (413, True)
    # Refused on its header, as no body ever comes.
    answer = server.request("api/upload", b"", {"Content-Length": limits.UPLOAD_BYTES + 1})
    assert (answer.status, "50,000,000 bytes" in answer.json["error"]) == (413, True)
    answer = server.request("api/upload", gzip.compress((b"a" * 999 + b"\n") * 21_000))
    assert (answer.status, "20,000,000 characters" in answer.json["error"]) == (413, True)


@pytest.mark.parametrize(
    ("path", "body", "said"),
    [
        ("explain", b"[", "JSON object"),
        ("explain", b'{"text": 3}', "must be a string"),
        ("explain", b'{"text": "\\ud800"}', "half of a character"),
        ("word", b'{"word": " "}', "one word"),
        ("word", b'{"word": "%b"}' % (b"a" * 1001), "1,000"),
        ("settle", b'{"words": ["a"], "line": 0, "start": 0}', "has no 'a'"),
        ("settle", b'{"words": [], "all": true}', "does not occur"),
        ("gap", b'{"line": 1, "position": -1}', "whole number"),
        ("select", b'{"unit": "byte"}', "choose from cluster"),
        ("undo", b"{}", "nothing to undo"),
        ("upload?name=a.txt", b" \n", "a.txt: it holds no text"),
        ("upload?name=a.txt&encoding=utf-8", b"\xb2\xc5\n", "encoding with the Encoding field"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_is_explained_and_changes_nothing(server, path, body, said):
    before = server.call("state")
    answer = server.request(f"api/{path}", body)
    assert answer.status in (400, 413)
    assert said in answer.json["error"]
    assert server.call("state") == before


def test_it_says_what_the_library_says(server):
    text = "😀我们很努力，只有这样才能成功"
    segmenter = fstseg.load(fstseg.Lexicon(CHINESE.counts)).with_words(force=["很努力"])
    [line] = server.call("explain", text=text)["lines"]
    assert [(f["start"], [r["probability"] for r in f["readings"]]) for f in line] == [
        (f.start, pytest.approx([r.probability for r in f.readings]))
        for f in fstseg.explain(text, segmenter).fragments
    ]
    assert "我们 很努力 。" in server.request("download/segmented.txt").body.decode()


def test_an_upload_is_kept_under_our_own_name_for_the_next_start(tmp_path):
    options = ["--words", "才能,成功"]
    with Server(tmp_path, *options) as server:
        assert not any(tmp_path.iterdir())
        assert (
            server.request("api/upload?name=../up.txt", "才能成功".encode("utf-16")).status == 200
        )
    assert [each.name for each in tmp_path.rglob("*")] == ["fstseg-work", "opened-corpus.txt"]
    assert (tmp_path / "fstseg-work").stat().st_mode & 0o077 == 0
    with Server(tmp_path, *options) as again:
        again.finished("survey")
        assert again.url.path != server.url.path
        assert again.request("download/segmented.txt").body.decode() == "才能 成功\n"


def test_a_full_disk_refuses_a_decision_and_keeps_the_rest(tmp_path, server, folder):
    options = ["-d", folder / "counts.txt", "-i", folder / "corpus.txt"]
    with Server(tmp_path, *options, file_bytes=250) as full:
        full.finished("survey")
        full.call("settle", words=["才", "能"], all=True)
        assert "was not made" in full.post("settle", words=["只", "有"], all=True).json["error"]
        assert full.call("state")["decisions"] == 1
    assert (tmp_path / "fstseg-work/decisions.jsonl").read_text("utf-8").count("{") == 1


def test_long_jobs_leave_the_server_free_and_can_be_cancelled(tmp_path):
    (tmp_path / "long.txt").write_text("只有这样才能找到答案。\n" * 600_000, "utf-8")
    with Server(tmp_path, "-d", CHINESE.dictionary(tmp_path), "-i", "long.txt") as server:
        assert server.call("explain", text="才能")["lines"]
        server.call("cancel", job="survey")
        assert server.finished("survey")["status"] == "cancelled"
        assert "no corpus" in server.post("questions").json["error"]

        server.request("api/upload", "只有这样才能找到答案。\n".encode() * 2_000)
        server.finished("survey")
        server.call("settle", words=["才", "能"], all=True)
        server.call("train")
        while not children_of(server.process):
            assert server.call("state")["jobs"]["training"]["status"] == "running"
        assert "already" in server.post("train").json["error"]
        server.call("cancel", job="training")
        while children_of(server.process):
            time.sleep(0.05)
        assert server.finished("training")["status"] == "cancelled"
        assert not list(tmp_path.rglob("model-*"))


def children_of(process):
    def is_child(path):
        try:
            return int(path.read_text().rpartition(")")[2].split()[1]) == process.pid
        except OSError:
            return False

    return list(filter(is_child, Path("/proc").glob("[0-9]*/stat")))


def test_the_browser_is_not_given_the_token_as_an_argument(tmp_path):
    script, seen = tmp_path / "browser", tmp_path / "seen"
    script.write_text(f'#!/bin/sh\necho "$1" > {seen}.part && mv {seen}.part {seen}\n')
    script.chmod(0o700)
    with Server(tmp_path, "--words", "ab", browser=True, env={"BROWSER": script}) as server:
        deadline = time.monotonic() + 30
        while not seen.exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        signpost = Path(unquote(urlsplit(seen.read_text().strip()).path))
        assert server.url.path not in seen.read_text()
        assert server.address in signpost.read_text()
        assert signpost.parent.stat().st_mode & 0o077 == 0
        server.call("state")
        server.process.send_signal(signal.SIGINT)
        ended = finished(server.process)
    assert (ended.code, "Traceback" in ended.err, signpost.exists()) == (130, False, False)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["-i", "missing.txt"], "missing.txt: no such file"),
        (["-m", "missing.fstseg"], "missing.fstseg"),
        (["--unit", "byte"], "no unit 'byte'"),
        (["--words", "ab", "--unit", "byte"], "no unit 'byte'"),
        (["--method", "quick"], "no method 'quick'"),
    ],
)
def test_a_bad_call_ends_before_any_address_is_printed(tmp_path, options, said):
    ended = finished(started("serve", "--no-browser", *options, cwd=tmp_path))
    assert (ended.code, ended.out, said in ended.err) == (2, "", True)


def test_a_port_that_is_taken(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ended = finished(started("serve", "--port", taken.getsockname()[1], cwd=tmp_path))
    assert (ended.code, "--port 0" in ended.err) == (2, True)


def test_without_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert "pip install 'fstseg[serve]'" in run("serve").err
