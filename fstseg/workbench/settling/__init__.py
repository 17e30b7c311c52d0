"""Settling a corpus: what to ask first, the answers given, and what is made of them."""
