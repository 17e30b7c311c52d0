"""What training counts in a corpus, dictionaries and raw text, and which features fire where."""
