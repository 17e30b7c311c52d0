"""`fstseg draw`."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from fstseg import limits
from fstseg.cli.options import common
from fstseg.cli.options.dictionary import DictionaryChoice
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.machine import MACHINE_HELP, chosen_machine
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import Input, TextChoice
from fstseg.cli.options.theory import Engine, MinCount, TheoryChoice
from fstseg.cli.output.streams import note, output
from fstseg.errors import FstsegError, IllFormedError, LimitError, require_choice
from fstseg.lexicon.lexicon import table_of
from fstseg.segmenter.choosing import for_most_of, for_text
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.segmenter import source_of
from fstseg.segmenter.tagging import require_tags, tagged_words

app = Typer()
draw = Typer(
    no_args_is_help=True,
    help="Draw a lattice, a Hasse diagram or a machine.\n\n"
    "Example: fstseg draw hasse abcd -o abcd.svg",
)
app.add_typer(draw, name="draw", rich_help_panel=common.WORKBENCH)

_Picture = Annotated[
    str | None,
    Option(
        "-o",
        "--output",
        metavar="FILE",
        help="A file ending in .svg, .png, .pdf, .dot or .tex (TikZ). Without it, DOT is printed.",
    ),
]


@draw.command()
@with_option_groups
def lattice(
    given: TextChoice,
    choice: SegmenterChoice,
    theory: TheoryChoice,
    path: _Picture = None,
    beam: Annotated[
        float | None,
        Option(
            metavar="NATS",
            min=0,
            help="Keep only the paths that cost at most this much more than the best.",
        ),
    ] = None,
    tags: Annotated[
        bool | None,
        Option(help="Put parts of speech on the arcs.", show_default="for a MeCab dictionary"),
    ] = None,
) -> None:
    """Draw the words that a segmenter chooses among, with their costs and the best path.

    Example: fstseg draw lattice 研究生命起源 -o lattice.svg
    """
    from fstseg.views.arcs import lattice_diagram
    from fstseg.views.pictures import lattice_dot
    from fstseg.workbench.narrowing import narrowed_lattice

    format, text = _format_of(path), _one_line(given.open())
    lexicon, segmenter = for_text(choice.segmenter(lambda: text, given.encoding), text)
    found = narrowed_lattice(segmenter, text, theory.narrowed(lexicon), theory.unit)
    pipeline = source_of(segmenter)
    if tags:
        require_tags(pipeline)
    is_analyzer = isinstance(pipeline, Pipeline) and pipeline.analyzer is not None
    shows_tags = is_analyzer if tags is None else tags
    diagram = lattice_diagram(found, beam, partial(tagged_words, pipeline) if shows_tags else None)
    if beam is None and diagram.beam is not None:
        note(f"drew the paths within {diagram.beam:g} nats of the best; --beam sets how many")
    _save(lattice_dot(diagram), path, format)


@draw.command()
@with_option_groups
def hasse(
    given: TextChoice,
    dictionary: DictionaryChoice,
    theory: TheoryChoice,
    path: _Picture = None,
    complete: common.Complete = True,
    engine: Engine = None,
) -> None:
    """Draw which tokenizations of a text cover which, and mark the critical ones.

    Example: fstseg draw hasse abcd -o abcd.svg
    """
    from fstseg.theory.analysis import analyze
    from fstseg.views.pictures import hasse_dot

    format, text = _format_of(path), _one_line(given.open())
    lexicon = theory.narrowed(dictionary.lexicons(lambda: text, given.encoding)(text))
    try:
        analysis = analyze(text, lexicon, complete=complete, unit=theory.unit, engine=engine)
        _save(hasse_dot(analysis), path, format)
    except IllFormedError as error:
        note(f"{error}; add words, or drop --no-complete")
        sys.exit(1)


@draw.command()
@with_option_groups
def machine(
    dictionary: DictionaryChoice,
    min_count: MinCount = 0,
    texts: Annotated[
        list[str] | None, Argument(metavar="[TEXT]...", help="Keep only the words in this text.")
    ] = None,
    name: Annotated[str, Option("--machine", metavar="NAME", help=MACHINE_HELP)] = "all",
    path: _Picture = None,
    encoding: common.Encoding = None,
    complete: common.Complete = True,
) -> None:
    """Draw a dictionary's transducer. It writes | after each word.

    Example: fstseg draw machine --words ab,bc --machine critical -o critical.svg
    """
    from fstseg.views.pictures import machine_dot

    format, text = _format_of(path), " ".join(texts or ())
    lexicon = TheoryChoice(min_count=min_count).narrowed(dictionary.lexicon(lambda: text, encoding))
    # Each word needs an arc, so this refuses a large dictionary before its machine is built.
    words = table_of(lexicon)
    arcs = len(words.listed) + sum(each.arc_count for each in words.analysers)
    if not text and arcs > limits.PICTURE_EDGES:
        raise LimitError(
            f"a machine of {words.size} is too large to read; give a short TEXT to keep "
            "only its words, or a few --words"
        )
    fst = chosen_machine(name, lexicon, text, complete=complete)
    _save(machine_dot(fst, variants=lexicon.folding.table), path, format)


@draw.command()
@with_option_groups
def stage(
    choice: SegmenterChoice,
    name: Annotated[
        str,
        Argument(
            metavar="NAME", help="The stage's name, such as clusters, grammars or dictionary."
        ),
    ],
    text: Annotated[
        str, Argument(metavar="TEXT", help="Draw only the arcs for the characters of this text.")
    ],
    path: _Picture = None,
    encoding: common.Encoding = None,
) -> None:
    """Draw one of the transducers that, composed in turn, make up a segmenter.

    Example: fstseg draw stage dictionary abc --words ab,bc -o dictionary.svg
    """
    from fstseg.views.pictures import machine_dot

    format = _format_of(path)
    stages = for_most_of(choice.segmenter(lambda: text, encoding), text).cascade(alphabet=text)
    require_choice("stage", name, list(stages))
    _save(machine_dot(stages[name], as_built=True), path, format)


def _one_line(source: Input) -> str:
    lines = filter(str.strip, source.lines())
    text = next(lines, None)
    if text is None or next(lines, None) is not None:
        raise FstsegError("a picture shows one line of text; give one, in quotes if it has spaces")
    return text


def _format_of(path: str | None) -> str:

    from fstseg.views.pictures import FORMATS

    format = "dot" if path in (None, "-") else Path(str(path)).suffix[1:].lower()
    if format not in FORMATS:
        raise FstsegError(f"{path}: a picture's name must end in .svg, .png, .pdf, .dot or .tex")
    return format


def _save(dot: str, path: str | None, format: str) -> None:

    from fstseg.views.pictures import rendered

    picture = rendered(dot, format)
    with output(path) as write:
        write(picture)
