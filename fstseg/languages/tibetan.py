"""Tibetan."""

from fstseg.languages.record import Language

LANGUAGE = Language("bo", "Tibetan", scripts=["Tibetan"], is_spaced=False)
