"""A dictionary's `dicrc`, as `mecab -d` takes it.

MeCab's own defaults win over the file for `max-grouping-size` and for a bare `node-format`, so
those are not read.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.parts import COSTS, codec_of
from fstseg.runtime.mecab.search import LARGEST_COST_FACTOR

USUAL_COST_FACTOR = 800
USUAL_LONGEST_GROUP = 24

_SETTING = re.compile(r"^[ \t]*([\w-]+)[ \t]*=[ \t]*(.*?)\r?$", re.MULTILINE)
_PENALTIES = re.compile(r"[0-9]{1,5},-?[0-9]{1,5}(?:,[0-9]{1,5},-?[0-9]{1,5})*")
_FORMAT_PARTS = ("node", "unk", "bos", "eos", "eon")


def read_dicrc(folder: Path) -> dict[str, str]:
    """The first of two settings of a name holds, as in MeCab."""
    path = folder / "dicrc"
    try:
        data = path.read_bytes() if path.is_file() else b""
    except OSError as error:
        raise FstsegError(f"cannot open {path}: {error.strerror}") from error

    def settings(encoding: str, errors: str) -> dict[str, str]:
        return dict(reversed(_SETTING.findall(data.decode(encoding, errors))))

    with suppress(UnicodeError):
        return settings("utf-8-sig", "strict")
    # The file names its own charset, in ASCII.
    in_ascii = settings("utf-8-sig", "replace")
    with suppress(FstsegError):
        return settings(codec_of(in_ascii.get("config-charset", "").strip(), path), "replace")
    return in_ascii


def kept_settings(dicrc: Mapping[str, str], folder: Path) -> dict[str, Any]:
    """Those that the search and the output need."""
    factor = dicrc.get("cost-factor", "").strip() or "0"
    if not re.fullmatch("[0-9]{1,9}", factor) or int(factor) > LARGEST_COST_FACTOR:
        raise FstsegError(
            f"{folder / 'dicrc'}: set cost-factor to a number from 1 to {LARGEST_COST_FACTOR}"
        )
    user_files = map(str.strip, dicrc.get("userdic", "").split(","))
    return {
        "cost_factor": int(factor) or USUAL_COST_FACTOR,
        "longest_group": USUAL_LONGEST_GROUP,
        "output_types": _output_types(dicrc),
        "output_type": dicrc.get("output-format-type", "").strip(),
        "user_files": list(filter(None, user_files)),
    }


def space_penalties(dicrc: Mapping[str, str], folder: Path) -> dict[int, int]:
    """mecab-ko's extra cost for a word after a space, by the id of its part of speech."""
    listed = "".join(dicrc.get("left-space-penalty-factor", "").split())
    if not listed:
        return {}
    numbers = list(map(int, listed.split(","))) if _PENALTIES.fullmatch(listed) else []
    if not numbers or any(cost not in COSTS for cost in numbers[1::2]):
        raise FstsegError(
            f"{folder / 'dicrc'}: set left-space-penalty-factor to pairs of a part of speech's id "
            f"and a cost within ±{COSTS[-1]}, as 100,3000,120,6000"
        )
    return dict(reversed(list(zip(numbers[::2], numbers[1::2], strict=True))))


def _output_types(dicrc: Mapping[str, str]) -> dict[str, dict[str, str]]:
    """What `mecab -O` may choose. A part that a type leaves out prints nothing."""
    prefix = "node-format-"
    names = [key.removeprefix(prefix) for key in dicrc if key.startswith(prefix) and dicrc[key]]
    return {
        name: {part: dicrc.get(f"{part}-format-{name}", "") for part in _FORMAT_PARTS}
        for name in sorted(names)
    }
