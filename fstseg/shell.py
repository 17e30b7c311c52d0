"""Where the shell of Windows differs from the others: its quotes, its keys and its pipes."""

import errno
import sys

IS_WINDOWS = sys.platform == "win32"


def command_line(*arguments: str) -> str:
    return " ".join(map(_quoted, arguments))


def end_of_input() -> str:
    return "Ctrl-Z and Enter" if IS_WINDOWS else "Ctrl-D"


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader has had enough, as `head` has. Windows calls that an invalid argument."""
    return isinstance(error, BrokenPipeError) or (IS_WINDOWS and error.errno == errno.EINVAL)


def _quoted(argument: str) -> str:
    signs = "/._-:\\" if IS_WINDOWS else "/._-"
    if argument and all(each.isalnum() or each in signs for each in argument):
        return argument
    if IS_WINDOWS:
        return f'"{argument}"'  # cmd knows no other quotes, and no file's name holds these
    import shlex

    return shlex.quote(argument)
