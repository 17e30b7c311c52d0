"""Grammars for the tokens that no dictionary can list, one phenomenon a file.

Each has `grammar()`, which returns an acceptor, and an `EFFECT`:

- "glue": no boundary falls inside a match, though a longer word may contain it.
- "offer": a match becomes a word that competes, at `COST` nats.
- "ban": a match is never a token, though a longer word may contain it.

One with `JOINS_LETTERS` stands back where a Latin dictionary is there to split Latin text.
One with `ENDS_OPEN` takes no match that ends inside what an earlier one has glued.

They ship compiled, as `current.fstseg` and `original.fstseg`. After a change, run `make grammars`.
"""

# Those for any language, in the order that they run. A language's record names its own.
GENERAL = (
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
)

# Those of release 0.1.0, which `zh-jieba` keeps to. `original.py` has their forms of that time.
ORIGINAL = (
    *("latin", "numbers", "decimals", "percentages", "ratios", "timestamps", "codes", "urls"),
    *("emails", "punctuation", "thai", "numerals", "dates", "names", "transliterations"),
    "classifiers",
)
