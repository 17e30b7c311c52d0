"""A text's lattice in flat arrays, and the queries on it. `fstseg.lattice` is its face."""
