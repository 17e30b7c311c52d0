"""`fstseg.draw`."""

from fstseg.errors import FstsegError, is_number, require_choice
from fstseg.lattice.lattice import Lattice
from fstseg.theory.analysis import Analysis
from fstseg.views.arcs import lattice_diagram
from fstseg.views.pictures import FORMATS, hasse_dot, lattice_dot, rendered


def draw(subject: Lattice | Analysis, *, format: str = "svg", beam: float | None = None) -> bytes:
    """Draw a segmenter's lattice, or the Hasse diagram of a text's tokenizations.

    Args:
        subject: A `Lattice`; or an `Analysis`, for its cover order.
        format: `svg`, `png`, `pdf`, `dot`, or `tex` for a TikZ document.
        beam: Keep a lattice's edges that lie on a path within this many nats of the best. By
            default a short lattice is whole, and a long one is pruned until it can be read.

    Returns:
        The contents of the picture's file.

    Raises:
        FstsegError: An argument is wrong, or the text has no tokenization.
        LimitError: The picture would be too large to read.
    """
    require_choice("format", format, FORMATS)
    if beam is not None and not (is_number(beam) and beam >= 0):
        raise FstsegError(f"a beam is a number of nats, 0 or more, not {beam!r}")
    if isinstance(subject, Lattice):
        return rendered(lattice_dot(lattice_diagram(subject, beam)), format)
    if isinstance(subject, Analysis):
        return rendered(hasse_dot(subject), format)
    raise FstsegError(f"draw takes a Lattice or an Analysis, not {type(subject).__name__}")
