"""Machines whose labels are UTF-8 bytes, which is pynini's default. They match no text of ours."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

LEAD_BYTES = range(0xC2, 0xF5)
CONTINUATION_BYTES = range(0x80, 0xC0)

BYTES_REMEDY = (
    "convert it with machines.from_bytes, or build it inside "
    "`with pynini.default_token_type('utf8')`"
)

_GENERATED = range(0xF0000, 0x100000)
"""The labels that pynini makes for symbols in brackets, among bytes and characters alike."""


def are_bytes(sources: "ArrayLike", labels: "ArrayLike", targets: "ArrayLike") -> bool:
    """Whether one side of a machine, given as the columns of its arcs, is spelled in bytes.

    Bytes pass for Latin-1, but there a lead byte is never followed by continuations alone.
    """
    import numpy as np

    sources, labels, targets = map(np.asarray, (sources, labels, targets))

    def among(kind: range) -> "NDArray[np.bool_]":
        return (labels >= kind.start) & (labels < kind.stop)

    if np.any((labels > 0xFF) & ~among(_GENERATED)):
        return False
    continuing, after_leads = among(CONTINUATION_BYTES), targets[among(LEAD_BYTES)]
    only_continued = np.setdiff1d(sources[continuing], sources[~continuing])
    return bool(np.isin(after_leads, only_continued).any())
