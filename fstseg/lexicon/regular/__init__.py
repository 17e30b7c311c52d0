"""Regular dictionaries: any acceptor, or the surface side of a morphological analyser."""
