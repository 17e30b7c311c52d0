from fstseg.runtime.arrays import Array
from fstseg.runtime.engine import Engine

def word_lists(
    engine: Engine, offsets: Array, data: Array, keep_whitespace: bool
) -> tuple[bytearray, bytearray, bytearray]: ...
