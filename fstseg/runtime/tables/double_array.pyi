from collections.abc import Iterable, Mapping

from fstseg.runtime.arrays import Array

def compile_words(
    words: list[str], values: Iterable[int], folding: Mapping[int, int]
) -> dict[str, Array]: ...
