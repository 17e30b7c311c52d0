"""Parts of speech for a segmenter's words: listed in a dictionary, or learned from a corpus."""
