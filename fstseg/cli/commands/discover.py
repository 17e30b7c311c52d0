"""`fstseg discover`."""

from json import dumps
from typing import Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.text import TextChoice
from fstseg.cli.output.streams import note, output
from fstseg.languages.detection import guessed

app = Typer()


@app.command(rich_help_panel=common.LEARNING)
@with_option_groups
def discover(
    given: TextChoice,
    dictionary: DictionaryChoice,
    path: common.Output = None,
    json: common.Json = False,
    limit: Annotated[
        int, Option(metavar="N", min=0, help="List at most N words; 0 for all.")
    ] = 100,
    min_count: Annotated[
        int, Option(metavar="N", min=1, help="Leave out words seen fewer than N times.")
    ] = 1,
) -> None:
    """Find words in unsegmented text that the dictionary lacks.

    The likeliest come first, and the list can be given to --user-dict.

    Example: fstseg discover -i news.txt -o new-words.tsv
    """
    from fstseg.workbench.discovery import new_words

    source = given.open()
    script, language = guessed(source.sample())
    if not dictionary.goes_by_script or (language and language.built_ins):
        lexicon = dictionary.lexicon(source.sample, given.encoding)
    else:
        script = script or "this script"
        note(f"there is no built-in dictionary for {script}, so words are made from its clusters")
        lexicon = None
    found = new_words.discover(source.lines(), lexicon, limit=None, min_count=min_count)
    shown = found[: limit or None]
    with output(path) as write:
        if json:
            records = [
                {"word": word, "count": count, "context": context, "score": round(score, 3)}
                for word, count, context, score in shown
            ]
            write(dumps({"candidates": len(found), "words": records}, ensure_ascii=False) + "\n")
        else:
            rows = (f"{word}\t{count}\t{_field(context)}\n" for word, count, context, _ in shown)
            write("word\tcount\tcontext\n" + "".join(rows))
    if len(shown) < len(found):
        note(f"listed the best {limit:,} of {len(found):,} candidates; --limit 0 lists all")
    elif not found:
        note("found no new words")


def _field(context: str) -> str:
    """A spreadsheet would take a field that starts with one of these as quoted, or as a formula."""
    return context.lstrip('"=+-@ ')
