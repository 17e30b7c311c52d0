"""`fstseg serve` as a process on a free loopback port, and small corpora for it."""

import json
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlsplit

from command import started


class Language(NamedTuple):
    counts: dict[str, int]
    lines: list[str]
    encoding: str
    first: tuple[str, str]
    """The type that is most in doubt, as its two words. It occurs in the first three lines."""
    second: tuple[str, str]
    """The next, which occurs in two."""
    new_word: tuple[str, str]
    """Not listed, and in the first line."""

    def dictionary(self, folder):
        path = folder / "counts.txt"
        path.write_text("".join(f"{word} {n}\n" for word, n in self.counts.items()), "utf-8")
        return path

    def corpus(self, folder, encoding="utf-8"):
        path = folder / "corpus.txt"
        path.write_text("".join(f"{line}\n" for line in self.lines), encoding)
        return path


def _counts(common, **others):
    return dict.fromkeys(common.split(), 1000) | others


CHINESE = Language(
    _counts("他 很 有 努力 成功 这样 找到 答案 我们 在 年 只 才 能 用", 才能=100, 只有=300),
    [
        "他很有才能，在2024年用iPhone找到答案😀",
        "只有努力才能成功。",
        "只有这样才能找到答案。",
        "我们很努力。",
    ],
    "gb18030",
    ("才", "能"),
    ("只", "有"),
    ("找到", "答案"),
)
THAI = Language(
    _counts("เขา ชอบ กิน ข้าว ที่ อยู่ บ้าน ฉัน รู้ มา เรา ไป วัน นี้", ที่อยู่=100, วันนี้=300),
    ["เขาชอบกินข้าวที่อยู่ในจาน 2 จาน กับ iPhone", "วันนี้ฉันรู้ที่อยู่เขา", "วันนี้เราไปบ้านที่อยู่ไกล", "ฉันชอบเขา"],
    "cp874",
    ("ที่", "อยู่"),
    ("วัน", "นี้"),
    ("กิน", "ข้าว"),
)


class Answer(NamedTuple):
    status: int
    headers: dict
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Server:
    def __init__(self, folder, *options, browser=False, **settings):
        flags = ["--port", 0, *([] if browser else ["--no-browser"])]
        self.process = started("serve", *flags, *options, cwd=folder, **settings)
        self.address = self.process.stdout.readline().decode().strip()
        assert self.address, self.process.stderr.read().decode()
        self.url = urlsplit(self.address)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.kill()

    def kill(self):
        if self.process.returncode is None:
            self.process.kill()
            self.process.communicate()

    def request(self, path, body=None, headers=None):
        """A path that starts with a slash goes without the token."""
        connection = HTTPConnection(self.url.netloc, timeout=60)
        path = path if path.startswith("/") else self.url.path + path
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        response = connection.getresponse()
        answer = Answer(response.status, response.headers, response.read())
        connection.close()
        return answer

    def post(self, name, **fields):
        return self.request(f"api/{name}", json.dumps(fields).encode())

    def call(self, name, **fields):
        answer = self.post(name, **fields)
        assert answer.status == 200, answer.body.decode()
        return answer.json

    def finished(self, job):
        deadline = time.monotonic() + 60
        while (found := self.call("state")["jobs"][job])["status"] == "running":
            assert time.monotonic() < deadline
            time.sleep(0.05)
        return found


@contextmanager
def visiting(browser, server, view, **settings):
    """Every visit also shows that no script fails, the policy holds and nothing goes outside."""
    from playwright.sync_api import expect

    expect.set_options(timeout=60_000)  # a dictionary may compile first, on a busy machine
    page, faults = browser.new_page(viewport={"width": 1280, "height": 720}, **settings), []
    origin = f"http://{server.url.netloc}/"
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda m: m.text.startswith("Failed to load") or faults.append(m.text))
    page.on("request", lambda r: r.url.removeprefix("blob:").startswith(origin) or faults.append(r))
    page.goto(f"{server.address}#{view}")
    yield page
    page.close()
    assert faults == []


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


TIBETAN_WORDS = [
    *["ང་", "ཁོ་", "བོད་", "སྐད་", "བོད་སྐད་", "ཡིག་", "སྐད་ཡིག་"],
    *["སློབ་", "གྲྭ་", "སློབ་གྲྭ་", "ལ་", "འགྲོ་", "ཤེས་", "གི་", "ཡོད་", "རེད་", "དགེ་རྒན་"],
]
TIBETAN_LINES = [
    "ཁོ་བོད་སྐད་ཡིག་ཤེས་ཀྱི་རེད།",
    "ང་སློབ་གྲྭ་ལ་འགྲོ་གི་ཡོད།",
    "བོད་སྐད་ཡིག་སློབ་གྲྭ་ལ་ 2024 iPhone ཡོད།😀",
    "དགེ་རྒན་གྱིས་བོད་སྐད་ཡིག་སློབ་ཀྱི་རེད།",
    "སློབ་གྲྭ་ཆེན་པོ་ན་དགེ་རྒན་མང་པོ་ཡོད།",
    "དེ་རིང་སློབ་གྲྭ་མེད།",
]
"""Model-written, in a language that has no built-in dictionary."""
