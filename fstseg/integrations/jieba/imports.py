"""A statement such as `import jieba.analyse` that is left over in a program.

It binds the name `jieba` to jieba itself, which knows nothing of the words added here.
"""

import sys
import warnings
from importlib import import_module
from types import FrameType

from fstseg.errors import FstsegError

_OURS = "fstseg.integrations.jieba"
_SUBMODULES = ("analyse", "posseg")


def install_as_jieba() -> None:
    """Have `import jieba`, `jieba.analyse` and `jieba.posseg` give these modules, in this process.

    It serves libraries that import jieba themselves. Call it before importing them.

    Raises:
        FstsegError: jieba itself is imported already.
    """
    ours = import_module(_OURS)
    if sys.modules.get("jieba", ours) is not ours:
        raise FstsegError("jieba itself is imported already; call install_as_jieba() before that")
    sys.modules["jieba"] = ours
    for name in _SUBMODULES:
        sys.modules[f"jieba.{name}"] = import_module(f"{_OURS}.{name}")


def watch_for_leftovers() -> None:
    if _Watcher not in sys.meta_path:
        sys.meta_path.insert(0, _Watcher)


class _Watcher:
    """A finder that finds nothing, so every import does what it would have done."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> None:
        if name.partition(".")[0] != "jieba":
            return
        importer: FrameType | None = sys._getframe(1)  # noqa: SLF001
        while importer and importer.f_globals.get("__name__") == "importlib._bootstrap":
            importer = importer.f_back
        ours = sys.modules.get(_OURS)
        if importer and ours and importer.f_globals.get("jieba") is ours:
            warnings.warn(
                "this imports jieba itself, though `jieba` here is fstseg's, and the two share no "
                f"words or settings; import {_OURS} in its place, as in "
                f"`from {_OURS} import analyse, posseg`",
                stacklevel=2,
            )
