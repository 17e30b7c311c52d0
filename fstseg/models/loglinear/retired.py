"""What release 0.2.0 stored in some models, and training no longer makes.

Those models give their old output. An update keeps their classes and usual tags, which their
weights go by, and drops their two standards. Nothing here is used for any other model.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from fstseg.runtime.arrays import Array, Tables, integers
from fstseg.runtime.crf.scorer import CHARACTER_CLASSES, MOST_TAGS
from fstseg.runtime.searches.loglinear import COARSE, FINE, FINE_JOIN, UNDECIDED
from fstseg.runtime.tables.charmap import CharMap
from fstseg.runtime.tables.ngram import UNKNOWN_WORD
from fstseg.storage.table_file import Contents

if TYPE_CHECKING:
    from fstseg.decoding.trellis import Move

BOTH = (COARSE, FINE)

# Classes of Han characters took the places of two of Thai's.
_BESIDE_HAN_CLASSES = {
    "Thai consonant": "Han of some long words",
    "Thai leading vowel": "Han of long words",
    "other Thai": "Thai",
}


def usual_tag_tables(tables: Tables) -> Tables:
    return {name: tables[name] for name in ("tags", "tag_names") if name in tables}


def usual_tags(tables: Tables) -> CharMap:
    """Each Han character's usual part of speech, numbered after the classes, or 0."""
    return CharMap(tables.get("tags", integers([])), CHARACTER_CLASSES + MOST_TAGS)


def kind_names(tables: Tables, classes: CharMap, class_names: Iterable[str]) -> list[str]:
    """The names of a model's classes, and then of its usual tags."""
    names, [of_consonant] = list(class_names), classes.values("ก")
    if names[of_consonant] == "other Thai":
        names = [_BESIDE_HAN_CLASSES.get(name, name) for name in names]
    tags = str(tables.get("tag_names", b""), "utf-8", "replace").split("\n")
    return [*names, *(f"Han of {tag} words" for tag in tags), *["Han"] * MOST_TAGS]


@dataclass(frozen=True, eq=False)
class Standards:
    """A coarse and a fine standard of segmentation. Each stretch of a text follows one of them."""

    costs: Array
    """For each word of the language model, what it costs more under each of BOTH."""
    change: int
    """The cost of going from one to the other inside a line."""
    disputed: tuple[str, ...]
    """Some words that the coarse standard has whole and the fine one cuts."""

    @classmethod
    def stored_in(cls, contents: Contents) -> "Standards | None":
        if (settings := contents.description.get("standards")) is None:
            return None
        disputed = tuple(map(str, settings["disputed"]))
        return cls(contents.tables["standards"], int(settings["change"]), disputed)

    def added_to(self, contents: Contents) -> Contents:
        settings = {"change": self.change, "disputed": list(self.disputed)}
        return Contents(
            {**contents.description, "standards": settings},
            {**contents.tables, "standards": self.costs},
        )

    def facts(self) -> dict[str, object]:
        return {"standards": len(BOTH), "standards_differ_on": list(self.disputed)}

    def cost(self, word: int, standard: int) -> int:
        return int(self.costs[len(BOTH) * word + BOTH.index(standard)])

    def in_each(self, move: "Move", word: int, *, ends_line: bool) -> Iterator["Move"]:
        """A word ends under each standard that it may follow. Only an unknown one changes it."""
        before = move.source.state.standard
        state: Any = move.state  # the decoder's
        if state.inside:
            for standard in BOTH if before == UNDECIDED else [before]:
                cost = move.cost + FINE_JOIN * (standard == FINE)
                yield move._replace(state=state._replace(standard=standard), cost=cost)
        elif ends_line:
            yield move
        else:
            for standard in BOTH:
                changes = before not in (UNDECIDED, standard)
                if word == UNKNOWN_WORD or not changes:
                    cost = move.cost + self.cost(word, standard) + changes * self.change
                    yield move._replace(state=state._replace(standard=standard), cost=cost)
