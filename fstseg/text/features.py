"""A dictionary entry's features: one line of CSV, whose fields have names."""

from collections.abc import Iterable, Iterator, Mapping


class Features(Mapping[str, str | None]):
    """Read-only, and split on first use. A field that the line stops short of is None."""

    __slots__ = ("_fields", "_line", "_places")

    def __init__(self, places: Mapping[str, int], line: str) -> None:
        self._places, self._line = places, line
        self._fields: list[str] | None = None

    def __getitem__(self, name: str) -> str | None:
        if self._fields is None:
            self._fields = split_features(self._line)
        place = self._places[name]
        return self._fields[place] if place < len(self._fields) else None

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def __repr__(self) -> str:
        return repr(dict(self))


NO_FEATURES = Features({}, "")


def split_features(line: str) -> list[str]:
    if '"' not in line:
        return line.split(",")
    import csv

    try:
        return next(csv.reader([line], skipinitialspace=True))
    except csv.Error:  # a carriage return, or a field past the module's limit
        return line.split(",")


def joined_features(fields: Iterable[str]) -> str:
    """The inverse of `split_features`."""
    return ",".join('"' + x.replace('"', '""') + '"' if "," in x or '"' in x else x for x in fields)
