"""`python -m fstseg.integrations.jieba`, with the flags of `python -m jieba`."""

import logging
import os
import sys
from argparse import ArgumentParser, Namespace

import fstseg
from fstseg.errors import FstsegError
from fstseg.integrations import jieba
from fstseg.shell import is_closed_pipe
from fstseg.text.files import read_blocks


def main() -> None:
    options = _parser().parse_args()
    try:
        _run(options)
    except FstsegError as error:
        print(f"fstseg: error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        # The flush at exit would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not is_closed_pipe(error):
            print(f"fstseg: error: cannot write the output: {error.strerror}", file=sys.stderr)
            sys.exit(2)


def _run(options: Namespace) -> None:
    if options.quiet:
        jieba.setLogLevel(logging.ERROR)
    jieba.initialize(options.dict)
    if options.user_dict is not None:
        jieba.load_userdict(options.user_dict)
    for block in read_blocks(options.filename, encoding=options.encoding):
        lines = (options.delimiter.join(_cut(line, options)) for line in block[:-1].split("\n"))
        print(*lines, sep="\n", flush=True)


def _cut(line: str, options: Namespace) -> list[str]:
    if options.pos is None:
        return jieba.lcut(line, options.cut_all, options.hmm)
    from fstseg.integrations.jieba import posseg

    return [options.pos.join(each) for each in posseg.lcut(line, options.hmm)]


def _parser() -> ArgumentParser:
    """Typer cannot express a flag whose value is optional."""
    command = f"python -m {jieba.__name__}"
    parser = ArgumentParser(
        command,
        description="Cut each line of a text into words, as jieba's command does.",
        epilog=f"Example: {command} -d ' ' news.txt > words.txt",
    )
    add = parser.add_argument
    add("filename", nargs="?", default="-", help="the text; by default, standard input")
    add(
        *("-d", "--delimiter"),
        nargs="?",
        default=" / ",
        const=" ",
        metavar="DELIM",
        help="write DELIM between words, or a space if it is left out; by default ' / '",
    )
    add(
        *("-p", "--pos"),
        nargs="?",
        const="_",
        metavar="DELIM",
        help="write each word's tag after DELIM, or after '_' if it is left out",
    )
    add("-D", "--dict", help="the main dictionary: a file, a model, or a built-in such as zh")
    add("-u", "--user-dict", help="a file of words to add")
    add("-a", "--cut-all", action="store_true", help="give every word; has no effect with --pos")
    add("-n", "--no-hmm", dest="hmm", action="store_false", help="look for no unknown words")
    add("-q", "--quiet", action="store_true", help="give no warnings about a dictionary's lines")
    add("--encoding", help="the text's encoding; by default it is detected")
    version = f"Jieba {jieba.__version__} (fstseg {fstseg.__version__})"
    add("-V", "--version", action="version", version=version)
    return parser


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
    main()
