"""Khmer."""

from fstseg.languages.record import Language

LANGUAGE = Language(
    "km",
    "Khmer",
    scripts=["Khmer"],
    is_spaced=False,
    cluster_grammar="khmer",
    fonts=["Noto Sans Khmer", "Khmer Sangam MN", "Khmer UI"],
)
