"""`fstseg fragments`."""

from typer import Exit, Typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.text import TextChoice
from fstseg.cli.options.theory import Engine, TheoryChoice

app = Typer()


@app.command(rich_help_panel=common.THEORY)
@with_option_groups
def fragments(
    given: TextChoice,
    dictionary: DictionaryChoice,
    theory: TheoryChoice,
    output: common.Output = None,
    json: common.Json = False,
    complete: common.Complete = True,
    engine: Engine = None,
) -> None:
    """Cut text at the boundaries that all its tokenizations share.

    Example: fstseg fragments thisishisbook
    """
    from fstseg.cli.output.listings import fragments_as_json, fragments_as_text, report_each_line

    source = given.open()
    lexicons = theory.each_narrowed(dictionary.lexicons(source.sample, given.encoding))
    report = fragments_as_json if json else fragments_as_text
    all_formed = report_each_line(
        source.lines(), lexicons, output, report, complete=complete, unit=theory.unit, engine=engine
    )
    raise Exit(0 if all_formed else 1)
