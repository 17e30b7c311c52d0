from fstseg.languages.record import BuiltIn, Vocabulary
from fstseg.languages.registry import BUILT_INS
from fstseg.lexicon import builtin
from fstseg.text.folding import width_and_case


def test_a_built_in_is_stored_in_its_usual_spelling(monkeypatch):
    """Otherwise a second table would be compiled at every start."""
    counts = {"och": 9.0, "\ufb01n": 4.0, "\u2764\ufe0f\ufe0f": 2.0}
    listed = BuiltIn("hearts", [], "", recipe=lambda: Vocabulary(counts, width_and_case()))
    monkeypatch.setitem(BUILT_INS, "hearts", listed)
    table = builtin.load.__wrapped__("hearts")
    assert table.counts == {"och": 9, "fin": 4, "\u2764": 2}
    assert table.in_usual_spelling(table.spellings) is table
