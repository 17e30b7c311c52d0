import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lattice.determinization import determinized

FINAL = 6
forward_arcs = st.tuples(
    st.integers(0, FINAL - 1), st.integers(1, 2), st.integers(1, 3), st.integers(-5, 900)
).map(lambda arc: (arc[0], min(arc[0] + arc[1], FINAL), *arc[2:]))


@given(st.lists(forward_arcs, min_size=8, max_size=25))
def test_it_gives_pyninis_arcs_and_states(arcs):
    fst = pynini.Fst()
    fst.add_states(FINAL + 1)
    fst.set_start(0).set_final(FINAL)
    for source, target, label, cost in arcs:
        fst.add_arc(source, pynini.Arc(label, label, cost, target))
    fst = pynini.determinize(fst.connect())
    assert determinized(arcs, 0, FINAL) == [
        (state, arc.nextstate, arc.ilabel, float(arc.weight))
        for state in fst.states()
        for arc in fst.arcs(state)
    ]


def test_it_gives_up_where_the_states_multiply(monkeypatch):
    monkeypatch.setattr(limits, "MACHINE_ARCS", 1000)
    # Two tracks read the same labels, and their costs drift apart differently on every string.
    arcs = [(0, (track, 0), 1, 0) for track in (0, 1)] + [((t, 20), "end", 1, 0) for t in (0, 1)]
    arcs += [
        ((track, at), (track, at + 1), label, track * label * 2**at)
        for track in (0, 1)
        for at in range(20)
        for label in (1, 2)
    ]
    with pytest.raises(LimitError, match="smaller beam"):
        determinized(arcs, 0, "end")
