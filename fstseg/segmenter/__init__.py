"""The segmenter, and how one is loaded, trained and stored."""
