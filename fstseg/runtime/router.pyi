from collections.abc import Callable, Iterable

from fstseg.runtime.engine import Engine
from fstseg.runtime.tables.charmap import CharMap

class Router(Engine):
    def __init__(
        self, marks: CharMap, limit: int, runs: Callable[[str], Iterable[tuple[int, Engine]]]
    ) -> None: ...
    def settle(self, marks: int, engine: Engine) -> None: ...
