"""Where a MeCab dictionary is: in a package that a built-in names, or in a user's folder."""

import os
from pathlib import Path

from fstseg.errors import FstsegError
from fstseg.languages.registry import BUILT_INS

COMPILED_FILES = ("sys.dic", "matrix.bin", "char.bin", "unk.dic")
SOURCE_FILES = ("matrix.def", "char.def", "unk.def")

# Packages keep their dictionary in a folder of one of these names.
_INNER_FOLDERS = ("", "dicdir", "dictionary")


def is_mecab_source(source: object) -> bool:
    """Whether a name or a path is meant as one. No other kind of dictionary is a folder."""
    if isinstance(source, str) and source in BUILT_INS:
        return BUILT_INS[source].is_mecab
    # To Path, "" would be a folder.
    return isinstance(source, str | os.PathLike) and os.path.isdir(source)  # noqa: PTH112


def folder_of(source: str | os.PathLike[str]) -> Path:
    if isinstance(source, str) and source in BUILT_INS:
        [source] = BUILT_INS[source].files()
    for folder in (Path(source, inner) for inner in _INNER_FOLDERS):
        if any((folder / name).exists() for name in COMPILED_FILES + SOURCE_FILES):
            return folder
    raise FstsegError(
        f"{os.fspath(source)} is a folder, but not a MeCab dictionary, which has sys.dic, or "
        "matrix.def and CSV files; name one of those folders, or a dictionary file"
    )


def is_compiled(folder: Path) -> bool:
    """A folder that has both forms is read as MeCab would read it: compiled."""
    if (folder / "sys.dic").exists():
        return True
    return not (folder / "matrix.def").exists() and any(
        (folder / name).exists() for name in COMPILED_FILES
    )


def word_files(folder: Path) -> list[Path]:
    """A source dictionary's. Names that begin with a dot are other programs' notes on files."""
    found = (each for each in folder.iterdir() if each.suffix.lower() == ".csv")
    return sorted(each for each in found if not each.name.startswith("."))


def files_of(folder: Path) -> list[Path]:
    """All that the dictionary is read from."""
    compiled = is_compiled(folder)
    files = [folder / name for name in (COMPILED_FILES if compiled else SOURCE_FILES)]
    missing = [each.name for each in files if not each.is_file()]
    if not compiled:
        files += (words := word_files(folder))
        missing += [] if words else ["CSV file of words"]
    if missing:
        raise FstsegError(
            f"the MeCab dictionary in {folder} has no {' and no '.join(missing)}; "
            "copy or install it again"
        )
    return [*files, folder / "dicrc"] if (folder / "dicrc").is_file() else files
