"""Lao."""

from fstseg.languages.record import Language

LANGUAGE = Language(
    "lo",
    "Lao",
    scripts=["Lao"],
    is_spaced=False,
    # Two vowels look the same when they are typed in two strokes.
    spellings={"ເເ": "ແ", "ໍາ": "ຳ", **{f"ໍ{tone}າ": f"{tone}ຳ" for tone in "່້໊໋"}},
    cluster_grammar="lao",
    fonts=["Noto Sans Lao", "Lao Sangam MN", "Lao UI", "DejaVu Sans"],
)
