"""What pictures, exports and explanations ask of a lattice, beyond its public queries."""

from collections.abc import Iterable

from fstseg.lattice.graph import START, Edge
from fstseg.lattice.lattice import Lattice, distribution_of, flat_of, sublattice
from fstseg.runtime.constants import SCALE
from fstseg.runtime.lattice.costs import PathCosts
from fstseg.runtime.lattice.distribution import Distribution
from fstseg.runtime.lattice.marginals import Flow
from fstseg.text.tokens import Token

_ROUNDING = 1e-9
"""In nats: less than any two of our costs differ by, but more than a caller's may round by."""


def pruned(lattice: Lattice, nats: float) -> Lattice:
    """Without the edges whose best path costs more than `nats` above the best of all."""
    return sublattice(lattice, PathCosts(flat_of(lattice)).pruned(SCALE * nats))


def excess_costs(lattice: Lattice) -> dict[Edge, float]:
    """How much more than the best path the best one through each edge costs."""
    return dict(zip(lattice.edges, PathCosts(flat_of(lattice).trimmed()).excesses(), strict=True))


def edge_probabilities(lattice: Lattice, temperature: float = 1.0) -> dict[Edge, float]:
    flow = Flow(Distribution(flat_of(lattice).trimmed(), temperature))
    return dict(zip(lattice.edges, flow.edges(), strict=True))


def boundary_probabilities(lattice: Lattice, temperature: float = 1.0) -> list[float]:
    return Flow(distribution_of(lattice, temperature)).boundaries()


def token_probabilities(
    lattice: Lattice, tokens: Iterable[Token], temperature: float = 1.0
) -> dict[Token, float]:
    """Of the tokens of one tokenization, without listing every other word."""
    wanted = list(tokens)
    found = Flow(distribution_of(lattice, temperature)).words(lattice.text, Token, wanted)
    return {token: found.get(token, 0.0) for token in wanted}


def best_path(lattice: Lattice) -> list[Edge]:
    """The edges of one cheapest path that spells the best tokenization, from the last back."""
    cuts = {token.end for token in lattice.nbest(1, keep_whitespace=True)[0].tokens}
    spelling = lattice.constrain(yes=cuts, no=set(range(1, len(lattice.text))) - cuts)
    edges = pruned(spelling, _ROUNDING).edges
    into = {edge.target: edge for edge in reversed(edges)}
    path = list(edges[-1:])
    while path and path[-1].source != START:
        path.append(into[path[-1].source])
    return path
