"""`fstseg audit`."""

from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.theory import TheoryChoice
from fstseg.cli.output import streams
from fstseg.errors import FstsegError
from fstseg.views.escaping import to_json

app = Typer()


@app.command("audit", rich_help_panel=common.WORKBENCH)
@with_option_groups
def audit_command(
    dictionary: DictionaryChoice,
    theory: TheoryChoice,
    add: Annotated[
        list[str] | None,
        Option(
            metavar="WORD",
            help="Show only the ambiguities that adding this word would bring; repeatable.",
        ),
    ] = None,
    limit: common.ListLimit = 20,
    output: common.Output = None,
    encoding: common.Encoding = None,
    json: common.Json = False,
) -> None:
    """Find the ambiguities that a dictionary allows, with no corpus.

    Example: fstseg audit --words a,ab,ba
    """
    from fstseg.cli.output.terminal import width_for
    from fstseg.views.audits import audit_text
    from fstseg.workbench.questions import audit

    if not dictionary.names_dictionary and not add:
        raise FstsegError("name the dictionary to audit, as in -d zh or --words a,ab,ba")
    lexicon = dictionary.lexicon(lambda: "".join(add or ()), encoding)
    found = audit(lexicon, add=add or (), unit=theory.unit, min_count=theory.min_count, limit=limit)
    with streams.output(output) as write:
        write(to_json(found) + "\n" if json else audit_text(found, width_for(output)))
