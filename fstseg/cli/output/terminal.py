"""How wide a report may be."""

import shutil
import sys

from fstseg.views.wrapping import WIDTH


def width_for(path: str | None) -> int:
    """The terminal's width only when there is one, so that files come out the same."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() and not path else WIDTH
