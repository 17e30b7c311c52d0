"""Read-only structures that a model file holds: automata, maps and hashes."""
