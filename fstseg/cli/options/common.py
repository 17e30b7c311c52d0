"""The options that several commands share."""

from typing import Annotated

from typer import Argument, Option

THEORY, LEARNING, WORKBENCH = "Theory", "Segmenting and learning", "Workbench"
"""The panels that `fstseg --help` lists the commands in."""

_TEXT, _DICTIONARY = "Input and output", "Dictionary"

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
    Option(
        "-i",
        "--input",
        metavar="FILE",
        help="Read text from a file; repeatable.",
        rich_help_panel=_TEXT,
    ),
]
Output = Annotated[
    str | None,
    Option(
        "-o", "--output", metavar="FILE", help="Write to a file, atomically.", rich_help_panel=_TEXT
    ),
]
Encoding = Annotated[
    str | None,
    Option(
        "--encoding",
        metavar="NAME",
        help="The encoding of the files; detected by default.",
        rich_help_panel=_TEXT,
    ),
]
Json = Annotated[bool, Option("--json", help="Print JSON.", rich_help_panel=_TEXT)]

Dictionaries = Annotated[
    list[str] | None,
    Option(
        "-d",
        "--dict",
        metavar="NAME_OR_FILE",
        help="A built-in (zh, ja-unidic, th, en, ...), a file or a MeCab folder; repeatable. "
        "Default: by script.",
        rich_help_panel=_DICTIONARY,
    ),
]
Words = Annotated[
    str | None,
    Option(
        "--words",
        metavar="a,b,ab",
        help="Dictionary words, separated by commas.",
        rich_help_panel=_DICTIONARY,
    ),
]
DictionaryFormat = Annotated[
    str | None,
    Option(
        "--dict-format",
        metavar="NAME",
        help="The format of dictionary files; detected by default.",
        rich_help_panel=_DICTIONARY,
    ),
]
WordColumn = Annotated[
    str | None,
    Option(
        "--word-column",
        metavar="NAME",
        help="In a table, the column of the words: its header, or its number from 1.",
        rich_help_panel=_DICTIONARY,
    ),
]
SkipBadLines = Annotated[
    bool,
    Option(
        "--skip-bad-lines",
        help="Leave out, and count, the dictionary lines that cannot be read.",
        rich_help_panel=_DICTIONARY,
    ),
]
Fold = Annotated[
    bool,
    Option(
        "--fold",
        help="Match your own words whatever their width and case.",
        rich_help_panel=_DICTIONARY,
    ),
]
Model = Annotated[
    str | None,
    Option(
        "-m",
        "--model",
        metavar="FILE",
        help="A model file, from train or compile.",
        rich_help_panel=_DICTIONARY,
    ),
]
CorpusFormat = Annotated[
    str | None,
    Option(
        "--corpus-format",
        metavar="NAME",
        help="The format of corpus files; detected by default.",
        rich_help_panel=_TEXT,
    ),
]
Complete = Annotated[
    bool,
    Option(
        "--complete/--no-complete",
        help="Let every character be a word, or leave the dictionary as listed.",
        rich_help_panel=_DICTIONARY,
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
