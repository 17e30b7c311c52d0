"""Burmese."""

from fstseg.languages.record import Language

LANGUAGE = Language(
    "my",
    "Burmese",
    scripts=["Burmese"],
    is_spaced=False,
    cluster_grammar="burmese",
    fonts=["Noto Sans Myanmar", "Padauk", "Myanmar Text"],
)
