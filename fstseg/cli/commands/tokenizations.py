"""The commands that print Guo's sets of tokenizations."""

from typing import TYPE_CHECKING, Annotated

import typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.text import TextChoice

if TYPE_CHECKING:
    from fstseg.theory.tokenizations import Operation

app = typer.Typer()

_Count = Annotated[bool, typer.Option("--count", help="Print only how many there are.")]
_Limit = Annotated[
    int, typer.Option("--limit", metavar="N", min=0, help="List at most N a line; 0 lists all.")
]


def _add_command(name: str, operation: "Operation", summary: str, example: str) -> None:
    @app.command(
        name, help=f"{summary}\n\nExample: fstseg {name} {example}", rich_help_panel=common.THEORY
    )
    @with_option_groups
    def command(
        given: TextChoice,
        dictionary: DictionaryChoice,
        count: _Count = False,
        limit: _Limit = 100,
        output: common.Output = None,
        json: common.Json = False,
        complete: common.Complete = True,
    ) -> None:
        from fstseg.cli.output.listings import listing, report_each_line

        source = given.open()
        lexicon = dictionary.lexicon(source.sample, given.encoding)
        all_formed = report_each_line(
            source.lines(),
            lexicon,
            output,
            lambda analysis: listing(analysis, operation, None if count else limit, json=json),
            complete=complete,
            between="" if count or json or operation in ("forward", "backward") else "\n",
        )
        raise typer.Exit(0 if all_formed else 1)


_add_command("all", "exhaustive", "Print every tokenization (T_D).", "abcd --count")
_add_command("critical", "critical", "Print the tokenizations that no other covers (CT).", "abcd")
_add_command("forward", "forward", "Take the longest word from the left (FT).", "fundsand")
_add_command("backward", "backward", "Take the longest word from the right (BT).", "fundsand")
_add_command("shortest", "shortest", "Print the tokenizations with the fewest words (ST).", "abcd")
