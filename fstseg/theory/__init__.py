"""Guo's definitions: the cover order, the five sets, critical points and ambiguity."""
