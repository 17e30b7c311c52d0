"""The options of `fstseg train` that belong to one method."""

from dataclasses import asdict, dataclass
from functools import partial
from typing import Annotated, Any

from typer import Option

from fstseg.lexicon.lexicon import lexicon_of
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.sources import merged, read_parts

_loglinear = partial(Option, rich_help_panel="For --method loglinear")
_phrase = partial(Option, rich_help_panel="For --method phrase")
_wordclass = partial(Option, rich_help_panel="For --method wordclass")


@dataclass(frozen=True)
class TrainingChoice:
    """Each has the name that `fstseg.train` knows it by. None leaves it to the method."""

    fast: Annotated[bool | None, _loglinear("--fast", help="A smaller, faster model.")] = None
    dictionary: Annotated[
        list[str] | None,
        _loglinear(
            "-d", "--dict", metavar="NAME_OR_FILE", help="An outside dictionary, as features."
        ),
    ] = None
    order: Annotated[
        int | None,
        _loglinear(metavar="N", help="The word language model's order.", show_default="2"),
    ] = None
    language_model: Annotated[
        str | None, _loglinear("--lm", metavar="FILE", help="Use this ARPA language model.")
    ] = None

    max_length: Annotated[
        int | None, _phrase(metavar="N", help="The longest phrase.", show_default="10")
    ] = None
    prune: Annotated[
        int | None, _phrase(metavar="N", help="Drop phrases seen fewer than N times.")
    ] = None
    smoothing: Annotated[
        float | None, _phrase(metavar="X", help="0 is plain maximum likelihood.", show_default="4")
    ] = None

    alpha: Annotated[
        float | None,
        _wordclass(metavar="X", help="A word scores its length to this power.", show_default="2"),
    ] = None
    bias: Annotated[
        float | None,
        _wordclass(
            metavar="X",
            help="The weight of negative examples; more accepts fewer new words.",
            show_default="0.7",
        ),
    ] = None
    window: Annotated[
        int | None,
        _wordclass(
            metavar="N", help="Characters that --algorithm windowed looks at.", show_default="5"
        ),
    ] = None
    classifier: Annotated[
        bool | None, _wordclass(help="Guess new words, or use the dictionary alone.")
    ] = None

    def given(self, reading: ReadingOptions) -> dict[str, Any]:
        settings = {name: value for name, value in asdict(self).items() if value is not None}
        if self.dictionary:
            settings["dictionary"] = lexicon_of(merged(read_parts(self.dictionary, reading)))
        return settings
