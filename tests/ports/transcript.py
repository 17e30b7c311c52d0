"""What one system prints for calls.txt and the models that it trains, for others to compare with.

`python -m ports.transcript NAME` writes them to the folder of that name in FSTSEG_EXCHANGE.
"""

import json
import os
import sys
from contextlib import chdir
from dataclasses import asdict
from pathlib import Path

from command import run
from release.surface import lay_out_files

import fstseg

CALLS = [
    line
    for line in Path(__file__).with_name("calls.txt").read_text("utf-8").splitlines()
    if not line.startswith("#")
]
TEXT = """\
他在2024年3月5日用iPhone 15研究生命的起源，花了3.5%的经费😀。
记者郭晓彬报道，教练帕维茨基说结婚的和尚未结婚的都可以来。
請寫信到 help@example.org，或者看看 https://example.org/a?b=1 。
图书馆有３００个学生，他们说спасибо和감사합니다👍🏽
"""


def write(folder):
    folder.mkdir(parents=True, exist_ok=True)
    with chdir(folder):
        lay_out_files(Path())
        Path("text.txt").write_text(TEXT, "utf-8")
        transcript = {
            "calls": {call: _outcome(call) for call in CALLS},
            "models": {path.name: cuts_of(path) for path in Path().glob("*.fstseg")},
        }
        Path("transcript.json").write_text(json.dumps(transcript), "utf-8")


def read(folder):
    return json.loads((folder / "transcript.json").read_text("utf-8"))


def cuts_of(path):
    """The two best tokenizations of each line, with their costs."""
    model = fstseg.load(path)
    return [
        [model.segment(line), [[[*each.words], each.cost] for each in model.lattice(line).nbest(2)]]
        for line in TEXT.splitlines()
    ]


def _outcome(call):
    arguments = call.split()
    outcome = asdict(run(*arguments))
    if arguments[-1].endswith(".dot"):
        outcome["file"] = Path(arguments[-1]).read_bytes().decode()
    # Notes give times and sizes, and end their lines as the system does.
    outcome["err"] = outcome["err"].splitlines() if outcome["code"] else []
    return outcome


if __name__ == "__main__":
    write(Path(os.environ["FSTSEG_EXCHANGE"], sys.argv[1]))
