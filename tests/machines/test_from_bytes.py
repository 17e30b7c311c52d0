import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstseg
from fstseg import machines

strings = st.text("aé研🙂", max_size=4)


@given(st.dictionaries(st.tuples(strings, strings), st.integers(0, 9), min_size=1, max_size=4))
def test_a_byte_machine_becomes_the_same_relation_over_characters(pairs):
    paths = (pynini.cross(pynini.accep(old, cost), new) for (old, new), cost in pairs.items())
    found = machines.from_bytes(pynini.union(*paths).optimize()).paths("utf8", "utf8")
    assert {(old, new): float(weight) for old, new, weight in found.items()} == pairs


def test_the_error_for_a_byte_lattice_names_the_remedy_and_it_works():
    anything = pynini.union(*(f"[{byte}]" for byte in range(1, 256))).closure()
    normalized = pynini.accep("研究2个生命🙂") @ pynini.cdrewrite(
        pynini.cross("2", "两"), "", "", anything
    )
    segmenter = fstseg.load(fstseg.Lexicon(["研究", "两个", "生命"]), grammars=[])
    with pytest.raises(fstseg.FstsegError, match=r"machines\.from_bytes"):
        segmenter.compose(normalized)
    tokenized = segmenter.compose(machines.from_bytes(normalized))
    assert list(machines.tokenizations(tokenized)) == [("研究", "两个", "生命", "🙂")]


def test_a_cycle_stays_and_what_is_not_utf8_goes():
    words = pynini.union("研", "[231]a", "[237][160][128]", "[128]").closure()
    assert pynini.equivalent(
        machines.from_bytes(words).optimize(), machines.accept("研").star.optimize()
    )


def test_a_rule_over_all_of_unicode_is_refused(monkeypatch):
    monkeypatch.setattr("fstseg.limits.PLAIN_ARCS", 10_000)
    with pytest.raises(fstseg.FstsegError, match="compose your text"):
        machines.from_bytes(
            pynini.union(*(f"[{byte}]" for byte in range(1, 256))).closure().optimize()
        )
