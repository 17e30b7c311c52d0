"""`fstseg export`."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.machine import MACHINE_HELP, chosen_machine
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import Input
from fstseg.cli.output.streams import output
from fstseg.errors import FstsegError, require_choice

app = Typer()

_FORMATS = ("fst", "far", "att", "plf", "json")


@app.command(rich_help_panel=common.WORKBENCH)
@with_option_groups
def export(
    choice: SegmenterChoice,
    arguments: Annotated[
        list[str] | None,
        Argument(
            metavar="[lattice|machine] [TEXT]...",
            help="A lattice (the default) for each line of text; or a machine, of the words in "
            "the text if there is one.",
            show_default=False,
        ),
    ] = None,
    format: Annotated[
        str | None,
        Option(metavar="NAME", help="fst, far, att, plf or json. Default: as -o ends, else json."),
    ] = None,
    names: Annotated[
        list[str] | None,
        Option("--machine", metavar="NAME", help=f"{MACHINE_HELP} Repeatable for far."),
    ] = None,
    decoder: Annotated[
        str, Option(metavar="NAME", help="For plf: moses (probabilities) or cdec (logarithms).")
    ] = "moses",
    symbols: Annotated[
        str | None, Option(metavar="FILE", help="Also write the symbol table, which att needs.")
    ] = None,
    boundary: Annotated[
        str | None, Option(metavar="CHARACTER", help="What a machine writes after each word.")
    ] = None,
    inputs: common.Inputs = None,
    path: common.Output = None,
    encoding: common.Encoding = None,
    json: common.Json = False,
    complete: common.Complete = True,
) -> None:
    """Write lattices or a machine for OpenFst, Moses, cdec or your own program.

    Example: fstseg export lattice 研究生命起源 --format plf
    """
    from fstseg.cli.output import machine_files
    from fstseg.lattice.openfst import Symbols
    from fstseg.lattice.plf import DECODERS

    texts = list(arguments or ())
    kind = texts.pop(0) if texts[:1] in (["lattice"], ["machine"]) else None
    is_machine = kind == "machine" or (kind is None and bool(names))
    format = _format(format, path, json=json)
    require_choice("decoder", decoder, DECODERS)
    if not is_machine and (names or boundary or not complete):
        raise FstsegError("--machine, --boundary and --no-complete are for `export machine`")
    if is_machine and format == "plf":
        raise FstsegError("plf holds lattices; export a machine as fst, far, att or json")
    if symbols and not is_machine and format in ("plf", "json"):
        raise FstsegError(f"{format} has no symbol table; --symbols goes with fst, far and att")
    table = Symbols()
    if is_machine:
        text = "".join(Input(texts, inputs, encoding).lines()) if texts or inputs else ""
        if not choice.is_dictionary_alone:
            raise FstsegError(
                "a machine is built from a dictionary alone: -d (which takes a model's words too), "
                "--words, --dict-format and --fold"
            )
        lexicon = choice.lexicon(lambda: text, encoding)
        machines = (
            (name, chosen_machine(name, lexicon, text, complete=complete, boundary=boundary))
            for name in sorted(set(names or ["all"]))
        )
        pieces = machine_files.in_format(
            ((name, table.of_machine(fst)) for name, fst in machines), format
        )
    else:
        source = Input(texts, inputs, encoding)
        segmenter = choice.segmenter(source.sample, encoding)
        pieces = machine_files.lattices(
            map(segmenter.lattice, source.lines()), format, decoder, table
        )
    with output(path) as write:
        for piece in pieces:
            write(piece)
    if symbols:
        with output(symbols) as write:
            write(table.as_text())


def _format(format: str | None, path: str | None, *, json: bool) -> str:
    if json and format not in (None, "json"):
        raise FstsegError(f"--json means --format json, so it cannot go with --format {format}")
    suffix = "" if json else Path(path or "").suffix[1:].lower()
    format = format or (suffix if suffix in _FORMATS else "json")
    require_choice("format", format, _FORMATS)
    if format in ("fst", "far") and path in (None, "-") and sys.stdout.isatty():
        raise FstsegError(f"{format} is a binary format; write it to a file with -o")
    return format
