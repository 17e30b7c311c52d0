"""A process may fork while its other threads use fstseg."""

import subprocess
import sys

import pytest

_FORKS_WHILE_A_THREAD_COMPUTES = """
import os, signal, threading
import fstseg
from fstseg.segmenter.pipeline import Pipeline

words = fstseg.load(fstseg.Lexicon(["研究", "生命"]))
words.with_words(["生命的"]).lattice("研究生命的").best()

is_inside, may_go_on = threading.Event(), threading.Event()
offer_costs = Pipeline._offer_costs

def pausing(self, preferred):
    if threading.current_thread() is not threading.main_thread():
        is_inside.set()
        may_go_on.wait()
    return offer_costs(self, preferred)

Pipeline._offer_costs = pausing
threading.Thread(target=lambda: words.with_words(["究生"]).lattice("研究")).start()
assert is_inside.wait(30)
if os.fork() == 0:
    signal.alarm(20)
    print(*words.with_words(["命的"]).lattice("研究命的").best(), flush=True)
    os._exit(0)
may_go_on.set()
os.wait()
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not fork")
def test_a_child_does_not_wait_for_a_thread_that_it_does_not_have():
    command = [sys.executable, "-X", "utf8", "-c", _FORKS_WHILE_A_THREAD_COMPUTES]
    finished = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert finished.stdout == "研究 命的\n"
