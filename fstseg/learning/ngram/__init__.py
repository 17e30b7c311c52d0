"""Word n-gram language models: Kneser-Ney estimation, and ARPA files."""
