"""The search of a MeCab dictionary."""
