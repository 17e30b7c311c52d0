"""The commands that print Guo's sets of tokenizations."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.text import TextChoice
from fstseg.cli.options.theory import Engine, TheoryChoice

if TYPE_CHECKING:
    from fstseg.theory.tokenizations import Operation

app = typer.Typer()

_Count = Annotated[bool, typer.Option("--count", help="Print only how many there are.")]
_Limit = Annotated[
    int,
    typer.Option(
        "--limit",
        metavar="N",
        min=0,
        help="List at most N tokenizations of each line; 0 lists all.",
    ),
]


@dataclass(frozen=True)
class _ListingChoice:
    count: _Count = False
    limit: _Limit = 100

    @property
    def is_factored(self) -> bool:
        return False


@dataclass(frozen=True)
class _FactorableListingChoice(_ListingChoice):
    factored: Annotated[
        bool,
        typer.Option(
            "--factored", help="Print them all as one line, with each fragment's choices in braces."
        ),
    ] = False

    @property
    def is_factored(self) -> bool:
        return self.factored


def _add_command(name: str, operation: "Operation", summary: str, example: str) -> None:
    is_single = operation in ("forward", "backward")

    def command(
        given: TextChoice,
        dictionary: DictionaryChoice,
        theory: TheoryChoice,
        form: _ListingChoice,
        output: common.Output = None,
        json: common.Json = False,
        complete: common.Complete = True,
        engine: Engine = None,
    ) -> None:
        from fstseg.cli.output.listings import factored_listing, listing, report_each_line

        source = given.open()
        lexicons = theory.each_narrowed(dictionary.lexicons(source.sample, given.encoding))
        limit = None if form.count else form.limit
        all_formed = report_each_line(
            source.lines(),
            lexicons,
            output,
            lambda analysis: (
                factored_listing(analysis, operation, form.limit, json=json)
                if form.is_factored and not form.count
                else listing(analysis, operation, limit, json=json)
            ),
            complete=complete,
            unit=theory.unit,
            engine=engine,
            between="" if form.count or form.is_factored or json or is_single else "\n",
        )
        raise typer.Exit(0 if all_formed else 1)

    command.__annotations__["form"] = _ListingChoice if is_single else _FactorableListingChoice
    help = f"{summary}\n\nExample: fstseg {name} {example}"
    app.command(name, help=help, rich_help_panel=common.THEORY)(with_option_groups(command))


_add_command(
    "all",
    "exhaustive",
    "Print every way to cut a text into the dictionary's words (T_D).",
    "abcd --count",
)
_add_command(
    "critical",
    "critical",
    "Print the tokenizations in which no run of words can be joined into one (CT).",
    "abcd",
)
_add_command(
    "forward",
    "forward",
    "Cut by taking the longest word each time, from the left (FT).",
    "fundsand",
)
_add_command(
    "backward",
    "backward",
    "Cut by taking the longest word each time, from the right (BT).",
    "fundsand",
)
_add_command("shortest", "shortest", "Print the tokenizations with the fewest words (ST).", "abcd")
