"""The flat arrays that the runtime reads, and how named groups of them nest."""

from array import array
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

Array: TypeAlias = "memoryview[Any]"
Tables: TypeAlias = Mapping[str, Array]


def integers(values: Iterable[int]) -> Array:
    return memoryview(array("i", values))


def runs_of(values: Mapping[int, int]) -> Array:
    """A mapping from code points as the (first, last, value) runs that a CharMap reads."""
    runs: list[int] = []
    next_code, run_value = -1, 0
    for code in sorted(values):
        if code == next_code and values[code] == run_value:
            runs[-2] = code
        else:
            runs += code, code, (run_value := values[code])
        next_code = code + 1
    return integers(runs)


def mapping_of(runs: Array) -> dict[int, int]:
    """The inverse of `runs_of`."""
    triples = zip(runs[0::3], runs[1::3], runs[2::3], strict=True)
    return {code: value for first, last, value in triples for code in range(first, last + 1)}


def nested(group: str, tables: Tables) -> dict[str, Array]:
    return {f"{group}.{name}": table for name, table in tables.items()}


def group_of(group: str, tables: Tables) -> dict[str, Array]:
    """The inverse of `nested`."""
    prefix = f"{group}."
    return {name[len(prefix) :]: table for name, table in tables.items() if name.startswith(prefix)}
