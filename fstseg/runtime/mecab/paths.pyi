from typing import Final

STRIP: Final[int]
