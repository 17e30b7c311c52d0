"""The native lattice and the workbench leave pynini alone, once the grammars are compiled."""

import subprocess
import sys

from samples import CORPUS

import fstseg

QUESTIONS = """
import sys
import fstseg
import fstseg.server.app, fstseg.views.pages
from fstseg.views.arcs import lattice_diagram

text = "他在2024年用iPhone研究生命的起源🙂"
model = fstseg.load(sys.argv[1]).with_words(["命的起", "Phone"])
lattice = model.lattice(text)
assert lattice.constrain(yes=[1]).nbest(2) and lattice.sample() and lattice.marginals().words
assert lattice_diagram(lattice).curves
explanation = fstseg.explain(text, model)
assert explanation.lost_words and explanation.decisions
assert fstseg.explain(text, model.lexicon).doubtful
assert fstseg.survey([text], model).records() and fstseg.audit(["ab", "a", "b"]).witness
assert fstseg.analyze(text, model.lexicon, engine="native").critical.count() > 0
print("pynini" in sys.modules)
"""


def test_the_workbench_imports_no_pynini(tmp_path):
    fstseg.train(CORPUS).save(path := tmp_path / "model.fstseg")
    for _ in ("to fill the cache", "to be judged"):
        done = subprocess.run(
            [sys.executable, "-c", QUESTIONS, path], capture_output=True, text=True
        )
    assert done.stdout == "False\n", done.stderr
