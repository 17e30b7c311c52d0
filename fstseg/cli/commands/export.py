"""`fstseg export`."""

import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.machine import MACHINE_HELP, chosen_machine
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import Input
from fstseg.cli.output.streams import output
from fstseg.errors import FstsegError, require_choice
from fstseg.extras import require_pynini
from fstseg.lattice.beams import BeamChoice
from fstseg.segmenter.choosing import for_most_of

if TYPE_CHECKING:
    from fstseg.lattice.lattice import Lattice

app = Typer()

_KINDS = ("lattice", "machine", "cascade")
_FORMATS = ("fst", "far", "att", "plf", "json")


@app.command(rich_help_panel=common.WORKBENCH)
@with_option_groups
def export(
    choice: SegmenterChoice,
    arguments: Annotated[
        list[str] | None,
        Argument(
            metavar="[lattice|machine|cascade] [TEXT]...",
            help="What to write: each line's lattice (the default), a dictionary's machine, or the "
            "cascade of a segmenter's stages. TEXT limits a machine to its words, and a "
            "cascade to its characters.",
            show_default=False,
        ),
    ] = None,
    format: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="fst, far, att, plf or json. The default is the -o file's extension, or else "
            "json.",
        ),
    ] = None,
    names: Annotated[
        list[str] | None,
        Option("--machine", metavar="NAME", help=f"{MACHINE_HELP} Repeatable for far."),
    ] = None,
    decoder: Annotated[
        str, Option(metavar="NAME", help="For plf: moses (probabilities) or cdec (logarithms).")
    ] = "moses",
    dialect: Annotated[
        str,
        Option(
            metavar="NAME", help="The kind of att: openfst, hfst (which foma reads too) or foma."
        ),
    ] = "openfst",
    symbols: Annotated[
        str | None, Option(metavar="FILE", help="Also write the symbol table, which att needs.")
    ] = None,
    boundary: Annotated[
        str | None, Option(metavar="CHARACTER", help="What a machine writes after each word.")
    ] = None,
    beam: Annotated[
        float | None,
        Option(
            metavar="NATS",
            help="Drop the words that cost this much more than the best path; inf for none.",
            show_default="10 where any span may be a word, else inf",
        ),
    ] = None,
    nats: Annotated[
        bool, Option("--nats", help="Weigh the unigram machine in nats, not in 256ths of one.")
    ] = False,
    inputs: common.Inputs = None,
    path: common.Output = None,
    encoding: common.Encoding = None,
    json: common.Json = False,
    complete: common.Complete = True,
) -> None:
    """Write lattices, a machine or a cascade for OpenFst, HFST, foma, Moses or cdec.

    Example: fstseg export lattice 研究生命起源 --format plf
    """
    from fstseg.cli.output import lattice_files
    from fstseg.lattice.plf import DECODERS

    texts = list(arguments or ())
    kind = texts.pop(0) if texts and texts[0] in _KINDS else "machine" if names else "lattice"
    format = _format(format, path, json=json, default="far" if kind == "cascade" else "json")
    require_choice("decoder", decoder, DECODERS)
    if dialect != "openfst" and (format != "att" or symbols):
        raise FstsegError(f"--dialect {dialect} goes with --format att, and needs no --symbols")
    if kind != "machine" and (names or nats or not complete):
        raise FstsegError("--machine, --nats and --no-complete are for `export machine`")
    if kind == "lattice" and boundary:
        raise FstsegError("--boundary is for `export machine` and `export cascade`")
    if kind != "lattice" and beam is not None:
        raise FstsegError("--beam is for `export lattice`")
    if kind != "lattice" and format == "plf":
        raise FstsegError("plf holds lattices; export a machine as fst, far, att or json")
    if symbols and kind == "lattice" and format in lattice_files.FORMATS:
        raise FstsegError(f"{format} has no symbol table; --symbols goes with fst, far and att")
    chosen_beam: BeamChoice = "auto" if beam is None else beam

    def lattices() -> Iterator["Lattice"]:
        source = Input(texts, inputs, encoding)
        return map(choice.segmenter(source.sample, encoding).lattice, source.lines())

    if kind == "lattice" and format in lattice_files.FORMATS:
        _write(lattice_files.lines(lattices(), format, decoder, chosen_beam), path)
        return
    require_pynini("writing a machine")
    from fstseg.cli.output import machine_files
    from fstseg.lattice.openfst import Symbols
    from fstseg.machines.att_text import DIALECTS

    require_choice("dialect", dialect, DIALECTS)
    table = Symbols()
    if kind == "lattice":
        pieces = machine_files.lattices(lattices(), format, table, chosen_beam, dialect)
    else:
        text = "".join(Input(texts, inputs, encoding).lines()) if texts or inputs else ""
        if kind == "cascade":
            if not text and (symbols or format != "far"):
                raise FstsegError(
                    "a cascade over all of Unicode is written as far, with no symbol table; "
                    "give a TEXT to keep only its characters"
                )
            if not text and choice.goes_by_script:
                raise FstsegError(
                    "name the dictionary, as in: fstseg export cascade -d zh -o zh.far"
                )
            segmenter = for_most_of(choice.segmenter(lambda: text, encoding), text)
            stages = segmenter.cascade(alphabet=text or None, boundary=boundary).items()
            machines = [(f"{at:02}-{name}", fst) for at, (name, fst) in enumerate(stages, 1)]
        elif choice.is_dictionary_alone:
            lexicon = choice.lexicon(lambda: text, encoding)
            build = partial(chosen_machine, complete=complete, boundary=boundary, nats=nats)
            machines = [
                (name, build(name, lexicon, text)) for name in sorted(set(names or ["all"]))
            ]
        else:
            raise FstsegError(
                "a machine is built from a dictionary alone: -d (which takes a model's words too), "
                "--words, --dict-format and --fold; `export cascade` takes your words and grammars"
            )
        is_named = bool(text) or kind == "machine"
        entries = ((name, table.of_machine(fst) if is_named else fst) for name, fst in machines)
        pieces = machine_files.in_format(entries, format, table if is_named else None, dialect)
    _write(pieces, path)
    if symbols:
        _write([table.as_text()], symbols)


def _write(pieces: Iterable[str | bytes], path: str | None) -> None:
    with output(path) as write:
        for piece in pieces:
            write(piece)


def _format(format: str | None, path: str | None, *, json: bool, default: str) -> str:
    if json and format not in (None, "json"):
        raise FstsegError(f"--json means --format json, so it cannot go with --format {format}")
    suffix = "" if json else Path(path or "").suffix[1:].lower()
    format = format or (suffix if suffix in _FORMATS else "json" if json else default)
    require_choice("format", format, _FORMATS)
    if format in ("fst", "far") and path in (None, "-") and sys.stdout.isatty():
        raise FstsegError(f"{format} is a binary format; write it to a file with -o")
    return format
