"""Random lattices and shapes, well formed or not, through every native query.

Run it with `make fuzz`, which builds with AddressSanitizer.
"""

import pickle
import traceback
from collections import Counter
from itertools import islice
from math import inf, nan
from random import Random

from fstseg import FstsegError, Lattice
from fstseg.lattice import scores
from fstseg.lattice.graph import Edge, Node
from fstseg.lattice.lattice import concatenated, distribution_of, flat_of
from fstseg.runtime.lattice.costs import PathCosts
from fstseg.runtime.lattice.readings import Readings
from fstseg.theory.shapes import Shape

COSTS = [0, 0, 256, -256, 0.1, 1 / 3, 2**24, -(2**40), 2**52]


def query(lattice, chance):
    text, temperature = lattice.text, chance.choice([1, 1, 1e-30, 0.3, 40, 1e300])
    candidates = lattice.nbest(chance.choice([1, 2, 5, 70]), keep_whitespace=True)
    assert all("".join(each.words) == text for each in candidates)
    assert len({tuple(each.tokens) for each in candidates}) == len(candidates)
    marginals = lattice.marginals(temperature=temperature)
    assert all(0 <= each <= 1 for each in [*marginals.boundaries, *marginals.words.values()])
    sample = lattice.sample(seed=chance, temperature=temperature)
    assert "".join("".join(sample).split()) == "".join(text.split())
    scores.token_probabilities(lattice, candidates[-1].tokens, temperature)
    assert len(scores.edge_probabilities(lattice)) == len(scores.excess_costs(lattice))
    if text:
        start, end = sorted(chance.sample(range(len(text) + 1), 2))
        readings = Readings(distribution_of(lattice, temperature)).between(start, end)
        assert readings and all(0 <= each <= 1 for each in readings.values())
        PathCosts(flat_of(lattice)).best_with_word(start, end)
        assert lattice.constrain(yes=[token.end for token in candidates[-1].tokens]).edges


def random_lattice(chance):
    """Most have a path. Now and then an edge is impossible."""
    length, states = chance.choice([0, 1, 2, 9, 70, 300]), chance.randint(1, 4)
    edges = [Edge(Node(at), Node(at + 1), (at + 1,), 0) for at in range(length)]
    for _ in range(chance.randint(0, 6 * length)):
        start = chance.randrange(length)
        end = min(length, start + chance.choice([1, 1, 2, 3, 64, 65]))
        cuts = {at for at in range(max(start, end - 64) + 1, end + 1) if chance.random() < 0.4}
        source, target = (Node(at, chance.randrange(states)) for at in (start, end))
        cuts = tuple(sorted(cuts | ({end} & {length})))
        edges.append(Edge(source, target, cuts, chance.choice(COSTS[: chance.choice([2, 9])])))
    if edges and chance.random() < 0.2:
        field, values = chance.choice(
            [("cost", [nan, inf]), ("cuts", [(-1,), (999,)]), ("target", [Node(0), Node(-1, 1)])]
        )
        at = chance.randrange(len(edges))
        edges[at] = edges[at]._replace(**{field: chance.choice(values)})
    return Lattice("".join(chance.choices("a研🙂 ", k=length)), edges, chance.random() < 0.5)


def use_lattices(chance):
    parts = [random_lattice(chance) for _ in range(chance.choice([0, 1, 1, 2, 3]))]
    lattice = concatenated(parts)
    for each in lattice, pickle.loads(pickle.dumps(lattice)), scores.pruned(lattice, 1e6):
        query(each, chance)


def use_shape(chance):
    length = chance.choice([0, 1, 5, 30, 90])
    starts = chance.choices(range(length), k=chance.randint(0, 3 * length))
    spans = [(at, min(length, at + chance.choice([1, 1, 1, 2, 2, 3, 70]))) for at in starts]
    shape = Shape.of(length, spans, spans[:2])
    for cuts in shape.critical, shape.forward, shape.backward, shape.shortest, shape.exhaustive:
        listed = list(islice(cuts, 50))
        assert len(set(listed)) == min(cuts.count, 50)
        assert all(ends in cuts and ends in shape.exhaustive for ends in listed)
        assert all(set(cuts.common_boundaries()) <= {0, *ends} for ends in listed)
        assert (length + 1,) not in cuts


def fuzz(seed, runs, folder):
    outcomes, findings = Counter(), []
    for run in runs:
        for use in use_lattices, use_shape:
            try:
                use(Random(f"{seed} {run}"))
                outcomes["used"] += 1
            except FstsegError:
                outcomes["refused"] += 1
            except Exception:
                findings.append(f"--seed {seed} --first {run}\n{traceback.format_exc()}")
    return outcomes, findings


if __name__ == "__main__":
    from fuzz.models import main

    main(fuzz, __doc__)
