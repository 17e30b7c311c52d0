"""Grammars for the tokens that no dictionary can list, one phenomenon a file.

Each has `grammar()`, which returns an acceptor, and an `EFFECT`:

- "glue": no boundary falls inside a match, though a longer word may contain it.
- "offer": a match becomes a word that competes, at `COST` nats.
- "ban": a match is never a token, though a longer word may contain it.

One with `JOINS_LETTERS` stands back where a Latin dictionary is there to split Latin text.
One with `ENDS_OPEN` takes no match that ends inside what an earlier one has glued.
"""

# In the order that they run. None starts a match inside what an earlier one has glued.
NAMES = (
    "latin",
    "alphabets",
    "numbers",
    "decimals",
    "percentages",
    "ratios",
    "timestamps",
    "codes",
    "urls",
    "domains",
    "emails",
    "punctuation",
    "thai",
    "lao",
    "khmer",
    "burmese",
    "numerals",
    "dates",
    "names",
    "transliterations",
    "classifiers",
)

# Those that `zh-jieba` does without. `original.py` has its forms of the others.
NEWER = ("alphabets", "domains", "lao", "khmer", "burmese")
