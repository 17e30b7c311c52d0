"""The counts that a model keeps for an update. Segmenting never reads them, so they are packed."""

import zlib

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fstseg.errors import DamagedTablesError
from fstseg.runtime.arrays import Array, Tables
from fstseg.storage.table_file import interpreting

_INTEGER = np.dtype("<i4")


def packed(numbers: ArrayLike) -> Array:
    """All the low bytes come first, so that the high ones compress to nothing."""
    flat = np.minimum(np.ravel(numbers), np.iinfo(_INTEGER).max).astype(_INTEGER)
    planes = flat.view(np.uint8).reshape(-1, _INTEGER.itemsize).T
    return memoryview(zlib.compress(planes.tobytes(), level=4))


def unpacked(statistics: Tables, name: str, *shape: int) -> NDArray[np.int64]:
    """Format 1 has them as plain integers."""
    with interpreting():
        table = statistics[name]
        if table.format != "B":
            return np.array(table, np.int64).reshape(shape or -1)
        planes = np.frombuffer(_inflated(table), np.uint8)
        flat = planes.reshape(_INTEGER.itemsize, -1).T.copy().view(_INTEGER)
        return flat.astype(np.int64).reshape(shape or -1)


def packed_strings(strings: list[str]) -> Array:
    """None holds a line feed."""
    return memoryview(zlib.compress("\n".join(strings).encode("utf-8", "surrogatepass"), level=4))


def unpacked_strings(table: Array) -> list[str]:
    with interpreting():
        return _inflated(table).decode("utf-8", "surrogatepass").split("\n")


def _inflated(table: Array) -> bytes:
    try:
        return zlib.decompress(table)
    except zlib.error as error:
        raise DamagedTablesError(f"the model's counts cannot be unpacked ({error})") from None
