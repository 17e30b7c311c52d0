"""A mapping between strings, as a table of a model file."""

import json
from collections.abc import Mapping

from fstseg.errors import DamagedTablesError
from fstseg.runtime.arrays import Array


def packed(pairs: Mapping[str, str]) -> Array:
    text = json.dumps(pairs, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    return memoryview(text.encode("utf-8", "surrogatepass"))


def unpacked(table: Array) -> dict[str, str]:
    try:
        pairs = json.loads(str(table, "utf-8", "surrogatepass"))
    except (ValueError, RecursionError):
        pairs = None
    if not isinstance(pairs, dict) or not all(isinstance(each, str) for each in pairs.values()):
        raise DamagedTablesError("the model file has malformed tags")
    return pairs
