"""`cached_property`, as it is from Python 3.12 on.

In 3.11 all instances share a lock, which is held while a value is computed. A process that forks
at that moment would leave its child waiting for ever.
"""

import functools
from contextlib import nullcontext
from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property  # noqa: TID251
else:

    class cached_property(functools.cached_property):  # noqa: TID251
        def __init__(self, compute: object) -> None:
            super().__init__(compute)
            self.lock = nullcontext()
