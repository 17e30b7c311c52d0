from collections.abc import Iterable
from typing import TypeVar

from fstseg.runtime.lattice.distribution import Distribution

T = TypeVar("T", bound=tuple[str, int, int])

class Flow:
    def __init__(self, distribution: Distribution) -> None: ...
    def edges(self) -> list[float]: ...
    def boundaries(self) -> list[float]: ...
    def words(
        self, text: str, token_type: type[T], only: Iterable[T] | None = None
    ) -> dict[T, float]: ...
