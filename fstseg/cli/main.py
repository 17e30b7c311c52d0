"""The fstseg command: its list of subcommands, and how errors become exit codes."""

import gc
import sys
from importlib import import_module
from typing import Annotated

import typer

import fstseg
from fstseg.cli.output.streams import note, use_utf8
from fstseg.errors import FstsegError

# The files of commands/, each with its commands. Only the one that is called gets imported.
_COMMANDS: dict[str, tuple[str, ...]] = {
    "segment": ("segment",),
    "train": ("train",),
    "evaluate": ("eval",),
    "compile": ("compile",),
    "info": ("info",),
    "discover": ("discover",),
    "joint": ("joint",),
    "explain": ("explain",),
    "survey": ("survey",),
    "audit": ("audit",),
    "serve": ("serve",),
    "export": ("export",),
    "draw": ("draw",),
    "tokenizations": ("all", "critical", "forward", "backward", "shortest"),
    "fragments": ("fragments",),
}


def main(arguments: list[str] | None = None) -> None:
    """Run the command line and exit: 0, 1 for text with no tokenization, 2 for a bad call."""
    is_own_process = arguments is None
    arguments = sys.argv[1:] if arguments is None else arguments
    if is_own_process:
        use_utf8()
    try:
        application = _application(arguments[0] if arguments else "")
        if is_own_process:
            # What is imported lives to the end, where collecting it would take a tenth of the time.
            gc.freeze()
        application(arguments, prog_name="fstseg")
    except FstsegError as error:
        note(f"error: {error}")
        sys.exit(2)
    except KeyboardInterrupt:  # Typer does the same, once it is running
        sys.exit(130)
    except MemoryError:
        note("error: out of memory; try shorter lines or a smaller corpus")
        sys.exit(2)


def _application(command: str) -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    called = [module for module, commands in _COMMANDS.items() if command in commands]
    for module in called or _COMMANDS:
        app.add_typer(import_module(f"fstseg.cli.commands.{module}").app)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"fstseg {fstseg.__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Show the version and exit.", callback=_show_version, is_eager=True
        ),
    ] = False,
) -> None:
    """Cut text written without spaces into words, and see every way that it can be done.

    Example: fstseg segment 研究生命起源

    For a command's options and an example of it, run fstseg COMMAND --help.
    """
