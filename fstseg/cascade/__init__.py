"""A dictionary segmenter as a few transducers that compose to it.

Between the stages, a text is its characters with at most one mark in each gap: `JOIN` where it may
not be cut, and `BOUNDARY` where it is cut. The last gap always has a boundary.
"""
