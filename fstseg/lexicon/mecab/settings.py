"""A dictionary's `dicrc`."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fstseg.errors import FstsegError
from fstseg.runtime.mecab.search import LARGEST_COST_FACTOR, LONGEST_GROUP

_SETTING = re.compile(r"^[ \t]*([\w-]+)[ \t]*=[ \t]*(.*?)\r?$", re.MULTILINE)
_FORMATS = ("node", "unk", "bos", "eos")
_USUAL_COST_FACTOR = 800
_USUAL_LONGEST_GROUP = 24


def read_dicrc(folder: Path) -> dict[str, str]:
    """The first of two settings of a name holds, as in MeCab."""
    path = folder / "dicrc"
    try:
        text = path.read_text("utf-8-sig", "replace") if path.is_file() else ""
    except OSError as error:
        raise FstsegError(f"cannot open {path}: {error.strerror}") from error
    return dict(reversed(_SETTING.findall(text)))


def kept_settings(dicrc: Mapping[str, str], folder: Path) -> dict[str, Any]:
    """Those that the search and the output need."""

    def number(name: str, usual: int, largest: int) -> int:
        value = dicrc.get(name, "").strip() or "0"
        if not re.fullmatch("[0-9]{1,9}", value) or int(value) > largest:
            raise FstsegError(f"{folder / 'dicrc'}: set {name} to a number from 1 to {largest}")
        return int(value) or usual

    style = dicrc.get("output-format-type", "").strip()
    keys = {part: f"{part}-format-{style}" if style else f"{part}-format" for part in _FORMATS}
    return {
        "cost_factor": number("cost-factor", _USUAL_COST_FACTOR, LARGEST_COST_FACTOR),
        "longest_group": number("max-grouping-size", _USUAL_LONGEST_GROUP, LONGEST_GROUP),
        "formats": {part: dicrc[key] for part, key in keys.items() if key in dicrc},
        "user_files": [
            each.strip() for each in dicrc.get("userdic", "").split(",") if each.strip()
        ],
    }
