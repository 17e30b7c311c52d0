"""Searches for models that weigh a word by its context: over one text, or over a lattice."""
