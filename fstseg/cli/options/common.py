"""The options that several commands share."""

from functools import partial
from typing import Annotated

from typer import Argument, Option

THEORY, LEARNING, WORKBENCH = "Theory", "Segmenting and learning", "Workbench"
"""The panels that `fstseg --help` lists the commands in."""

_text = partial(Option, rich_help_panel="Input and output")
_dictionary = partial(Option, rich_help_panel="Dictionary")

Texts = Annotated[
    list[str] | None,
    Argument(
        metavar="[TEXT]...",
        help="Text. Without it: -i files, or standard input.",
        show_default=False,
    ),
]
Inputs = Annotated[
    list[str] | None,
    _text("-i", "--input", metavar="FILE", help="Read text from a file; repeatable."),
]
Output = Annotated[
    str | None, _text("-o", "--output", metavar="FILE", help="Write to a file, atomically.")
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
        help="A built-in (zh, ja-unidic, th, en, ...), a file, an analyser or a MeCab folder; "
        "repeatable. Default: by script.",
    ),
]
Words = Annotated[
    str | None,
    _dictionary("--words", metavar="a,b,ab", help="Dictionary words, separated by commas."),
]
DictionaryFormat = Annotated[
    str | None,
    _dictionary(
        "--dict-format", metavar="NAME", help="The format of dictionary files; detected by default."
    ),
]
WordColumn = Annotated[
    str | None,
    _dictionary(
        "--word-column",
        metavar="NAME",
        help="In a table, the column of the words: its header, or its number from 1.",
    ),
]
SkipBadLines = Annotated[
    bool,
    _dictionary(
        "--skip-bad-lines", help="Leave out, and count, the dictionary lines that cannot be read."
    ),
]
Side = Annotated[
    str | None,
    _dictionary(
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
        help="Let every character be a word, or leave the dictionary as listed.",
    ),
]
ModelOutput = Annotated[
    str, Option("-o", "--output", metavar="MODEL", help="The model file to write.")
]
Html = Annotated[
    str | None, Option("--html", metavar="FILE", help="Write a web page that works offline.")
]
ListLimit = Annotated[
    int, Option("--limit", metavar="N", min=0, help="Put at most N in each list; 0 for all.")
]
