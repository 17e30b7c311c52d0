"""The options that several commands share."""

from functools import partial
from typing import Annotated

from typer import Argument, Option

# The panels that `fstseg --help` lists the commands in.
LEARNING = "Segmenting and learning"
WORKBENCH = "Workbench: studying ambiguity"
THEORY = "Theory: the tokenizations that Guo (1997) defines"

_text = partial(Option, rich_help_panel="Input and output")
_dictionary = partial(Option, rich_help_panel="Dictionary")
_reading = partial(Option, rich_help_panel="How dictionary files are read")

Texts = Annotated[
    list[str] | None,
    Argument(
        metavar="[TEXT]...",
        help="The text itself. To read a file, use -i. With neither, standard input is read.",
        show_default=False,
    ),
]
Inputs = Annotated[
    list[str] | None,
    _text("-i", "--input", metavar="FILE", help="Read text from a file; repeatable."),
]
Output = Annotated[
    str | None,
    _text(
        "-o",
        "--output",
        metavar="FILE",
        help="Write to this file, which is replaced only once the output is complete.",
    ),
]
Encoding = Annotated[
    str | None,
    _text("--encoding", metavar="NAME", help="The encoding of the files; detected by default."),
]
Json = Annotated[bool, _text("--json", help="Print JSON.")]

Dictionaries = Annotated[
    list[str] | None,
    _dictionary(
        "-d",
        "--dict",
        metavar="NAME_OR_FILE",
        help="The dictionary: a built-in (zh, ja-unidic, th, en, ...), a word list, an "
        "analyser or a MeCab folder. Repeat it to merge several. The default, auto, "
        "chooses a built-in by the text's script.",
    ),
]
Words = Annotated[
    str | None,
    _dictionary(
        "--words",
        metavar="a,b,ab",
        help="A small dictionary, typed here with commas between its words.",
    ),
]
DictionaryFormat = Annotated[
    str | None,
    _reading(
        "--dict-format", metavar="NAME", help="The format of dictionary files; detected by default."
    ),
]
WordColumn = Annotated[
    str | None,
    _reading(
        "--word-column",
        metavar="NAME",
        help="In a table, the column of the words: its header, or its number from 1.",
    ),
]
SkipBadLines = Annotated[
    bool,
    _reading(
        "--skip-bad-lines", help="Skip the lines that cannot be read, and say how many there were."
    ),
]
Side = Annotated[
    str | None,
    _reading(
        "--side",
        metavar="input|output",
        help="The side of an analyser that has the words as written; detected by default.",
    ),
]
Fold = Annotated[
    bool, _dictionary("--fold", help="Match your own words whatever their width and case.")
]
Model = Annotated[
    str | None,
    _dictionary("-m", "--model", metavar="FILE", help="A model file, from train or compile."),
]
CorpusFormat = Annotated[
    str | None,
    _text(
        "--corpus-format", metavar="NAME", help="The format of corpus files; detected by default."
    ),
]
Complete = Annotated[
    bool,
    _dictionary(
        "--complete/--no-complete",
        help="Count each single character as a word too, so that any text has a tokenization.",
    ),
]
ModelOutput = Annotated[
    str, Option("-o", "--output", metavar="MODEL", help="The model file to write.")
]
Html = Annotated[
    str | None, Option("--html", metavar="FILE", help="Write a web page that works offline.")
]
ListLimit = Annotated[
    int,
    Option("--limit", metavar="N", min=0, help="Show at most N items in each list; 0 shows all."),
]
