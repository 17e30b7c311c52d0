"""The options that choose Guo's alphabet, and how much of the dictionary counts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated

from typer import Option

from fstseg.errors import require_choice
from fstseg.lexicon.lexicon import Lexicon

MinCount = Annotated[
    float,
    Option(
        "--min-count",
        metavar="N",
        min=0,
        help="Leave out the words whose count is under N.",
        rich_help_panel="Dictionary",
    ),
]

Engine = Annotated[
    str | None,
    Option(
        "--engine",
        metavar="NAME",
        help="fst runs the pynini machines that define the result; native is faster. The "
        "output is the same.",
        show_default="fst if pynini is installed",
    ),
]


@dataclass(frozen=True)
class TheoryChoice:
    unit: Annotated[
        str,
        Option(
            "--unit",
            metavar="NAME",
            help="The smallest piece of text: cluster (a character with its marks), codepoint, or "
            "token (as cluster, but numbers and Latin words stay whole too).",
            rich_help_panel="Dictionary",
        ),
    ] = "cluster"
    min_count: MinCount = 0

    def narrowed(self, lexicon: Lexicon) -> Lexicon:
        """The dictionary without its rare words. A bad unit is refused even if no text comes."""
        from fstseg.theory.alphabet import UNITS
        from fstseg.theory.rare_words import without_rare_words

        require_choice("unit", self.unit, UNITS)
        return without_rare_words(lexicon, self.min_count)

    def each_narrowed(self, lexicon_for: Callable[[str], Lexicon]) -> Callable[[str], Lexicon]:
        """For a dictionary that is chosen line by line."""
        replace(self, min_count=0).narrowed(Lexicon())
        narrowed = lru_cache(maxsize=8)(self.narrowed)
        return lambda line: narrowed(lexicon_for(line))
