"""`fstseg serve`."""

import gc
import signal
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.analysis import dictionary_and_model
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.options.text import Input
from fstseg.cli.options.theory import TheoryChoice
from fstseg.cli.output.streams import note, output
from fstseg.errors import FstsegError
from fstseg.extras import require_installed
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.loading import load
from fstseg.segmenter.segmenter import Segmenter

if TYPE_CHECKING:
    from fstseg.server.catalogue import Catalogue

app = Typer()


@app.command(rich_help_panel=common.WORKBENCH)
@with_option_groups
def serve(
    choice: SegmenterChoice,
    theory: TheoryChoice,
    inputs: common.Inputs = None,
    encoding: common.Encoding = None,
    folder: Annotated[
        str, Option(metavar="DIR", help="Where your decisions and models are kept.")
    ] = "fstseg-work",
    port: Annotated[
        int, Option(metavar="N", min=0, max=65535, help="The port; 0 takes any that is free.")
    ] = 0,
    browser: Annotated[bool, Option(help="Open the page in your browser.")] = True,
) -> None:
    """Open a page in your browser to explore ambiguity, correct a corpus and train on it.

    Example: fstseg serve -i corpus.txt
    """
    for package in ("starlette", "uvicorn"):
        require_installed(package, extra="serve", purpose="fstseg serve")
    from fstseg.server import running
    from fstseg.server.corpora import Corpus, kept_in
    from fstseg.server.session import Session

    home = Path(folder).absolute() if folder.startswith("-") else Path(folder)
    if home.exists() and not home.is_dir():
        raise FstsegError(f"{folder} is a file; give --folder the name of a folder")
    # As in `survey`: a corpus is many small objects and no cycles.
    gc.set_threshold(200_000)
    # The server raises the signal again once it has stopped, and a training must stop with it.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))

    def announce(address: str) -> None:
        with output(None) as write:
            write(f"{address}\n")
        note(f"decisions are kept in {home}; Ctrl-C stops the server")

    with running.listening(port) as listener:
        session = Session(_catalogue(choice, theory, encoding, home), home, theory.unit)
        if inputs:
            names = ", ".join(Path(each).name for each in inputs)
            session.open(Corpus.of(names, Input(None, inputs, encoding).lines()))
        elif kept := kept_in(home):
            session.open(kept)
        running.serve(session, listener, announce, browser=browser)


def _catalogue(
    choice: SegmenterChoice, theory: TheoryChoice, encoding: str | None, folder: Path
) -> "Catalogue":
    from fstseg.cli.commands.info import report_on
    from fstseg.server.catalogue import GIVEN, MODELS_OWN, Catalogue
    from fstseg.server.opened_files import OpenedFile, Reading

    def read_as(reading: Reading) -> SegmenterChoice:
        return replace(
            choice,
            dict_format=reading.dict_format,
            word_column=reading.word_column,
            skip_bad_lines=reading.skip_bad_lines,
            side=reading.side,
        )

    def describe(path: Path, reading: Reading) -> tuple[str, str | None]:
        return report_on(str(path), read_as(reading).reading(reading.encoding))

    def opened(
        dictionary: str | OpenedFile | Lexicon, model: str | None
    ) -> tuple[Lexicon, Segmenter | None]:
        chosen = replace(
            choice, model=model, algorithm=choice.algorithm if model == choice.model else None
        )
        if isinstance(dictionary, OpenedFile):
            file = replace(
                read_as(dictionary.reading), dictionaries=[str(dictionary.path)], words=None
            )
            dictionary = theory.narrowed(file.lexicon(str, dictionary.reading.encoding))
        if isinstance(dictionary, Lexicon):
            chosen = replace(chosen, dictionaries=None, words=None)
            if model:
                return dictionary, chosen.segmenter(str, encoding)
            if chosen.is_dictionary_alone:
                return dictionary, None
            return dictionary, chosen.adjusted(load(dictionary), encoding)
        if dictionary != GIVEN:
            named = None if dictionary == MODELS_OWN else [dictionary]
            chosen = replace(chosen, dictionaries=named, words=None, fold=False)
        lexicon, segmenter = dictionary_and_model(chosen, str, encoding)
        return theory.narrowed(lexicon), segmenter

    if not (choice.names_dictionary or choice.model):
        # No dictionary is opened before there is a text, but a bad option must be refused now.
        demo = replace(choice, dictionaries=["demo"]).segmenter(str, encoding)
        replace(theory, min_count=0).narrowed(demo.lexicon)
    labels = [Path(each).name for each in choice.dictionaries or ()]
    label = " + ".join([*labels, *(["--words"] if choice.words is not None else [])])
    return Catalogue(opened, describe, folder, dictionary=label or None, model=choice.model)
