"""The weighted lattice of one text. Models differ only in the edges that they put on it."""

import os
from collections.abc import Iterable, Sequence
from math import inf
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from fstseg import limits
from fstseg.errors import FstsegError, LimitError, is_number, is_whole
from fstseg.extras import require_pynini
from fstseg.lattice.graph import Edge, Node, spaced_text, trimmed
from fstseg.lazy import cached_property
from fstseg.runtime.lattice.distribution import Distribution
from fstseg.runtime.lattice.flat import FlatLattice
from fstseg.runtime.lattice.marginals import Flow
from fstseg.runtime.lattice.ranking import Ranking
from fstseg.text.boundary import Boundary
from fstseg.text.tokens import Token

if TYPE_CHECKING:
    import pynini
    from pywrapfst import SymbolTableView

    from fstseg.lattice.beams import BeamChoice

# For samples with no seed: making a generator takes longer than drawing a sentence's words.
_unseeded = Random()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unseeded.seed)


class Candidate(NamedTuple):
    """One tokenization of an n-best list.

    Attributes:
        tokens: Its words, with their offsets.
        cost: The cost of its cheapest path, in nats.
    """

    tokens: list[Token]
    cost: float

    @property
    def words(self) -> list[str]:
        """The tokens' texts."""
        return [token.text for token in self.tokens]


class Marginals(NamedTuple):
    """The probabilities of a lattice's boundaries and words."""

    boundaries: list[float]
    """The probability of a boundary at each position, from 0 to the text's length."""
    words: dict[Token, float]
    """The probability of each word in its place. Those under 1e-12 may be left out."""


class Lattice:
    """Every tokenization of a text that a segmenter allows. Made by `Segmenter.lattice`.

    A path weighs exp(-cost), and a tokenization the sum of its paths. These are the model's own
    odds, not calibrated ones.

    Attributes:
        text: The text.
        prefers_short_words: Whether a tie goes to the shorter last word, as in MeCab.
    """

    text: str
    prefers_short_words: bool
    _flat: FlatLattice
    _mixed_ties: bytes | None = None
    """If its parts have different tie rules: for each gap, whether a tie goes to a cut there."""
    _last_weighed: tuple[float, Distribution] | None = None

    def __init__(self, text: str, edges: Iterable[Edge], prefers_short_words: bool = False) -> None:
        self.text, self.prefers_short_words = text, prefers_short_words
        self._flat = _with_path(FlatLattice.of_edges(len(text), trimmed(edges, len(text))))

    def _edges_of_whole_paths(self) -> tuple[Edge, ...]:
        return self._flat.trimmed().edges(Node, Edge)

    edges = cached_property(_edges_of_whole_paths)  # An attribute, made on first use.

    def __repr__(self) -> str:
        edge_count = self._flat.trimmed().edge_count
        return f"<Lattice of {len(self.text):,} characters, {edge_count:,} edges>"

    def __getstate__(self) -> dict[str, Any]:
        names = "text", "edges", "prefers_short_words", "_mixed_ties"
        state = {name: getattr(self, name) for name in names}
        return state | {"parts_at_zero_width": self._flat.parts_at_zero_width}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 0.1.0 had only one tie rule."""
        rule = state.get("prefers_short_words", False)
        Lattice.__init__(self, state["text"], state["edges"], rule)
        self._mixed_ties = state.get("_mixed_ties")
        self._flat.parts_at_zero_width = bool(state.get("parts_at_zero_width"))

    def _repr_svg_(self) -> str | None:
        from fstseg.views.notebook import lattice_picture

        return lattice_picture(self)

    def best(self) -> list[str]:
        """The cheapest tokenization. A tie goes to the longer last word, then the one before it.

        With a MeCab dictionary it goes to the shorter, as in MeCab.
        """
        return Ranking(self._flat, 1, self._ties()).best_words(self.text)

    def nbest(self, k: int, *, keep_whitespace: bool = False) -> list[Candidate]:
        """The cheapest distinct tokenizations. Nothing is pruned, and ties go as in `best`.

        Args:
            k: How many, 1 or more.
            keep_whitespace: Keep runs of whitespace as tokens.

        Returns:
            `k` candidates, cheapest first, or all if there are fewer.

        Raises:
            FstsegError: `k` is not a whole number of 1 or more.
            LimitError: The list would hold too many characters in all.
        """
        if not is_whole(k) or k < 1:
            raise FstsegError(f"an n-best list needs a whole number of 1 or more, not {k!r}")
        k = int(k)
        possible = min(k, 2 ** min(len(self.text), k.bit_length()))
        if possible * len(self.text) > limits.NBEST_CHARACTERS:
            raise LimitError(
                f"{k:,} tokenizations of {len(self.text):,} characters are past the limit of "
                f"{limits.NBEST_CHARACTERS:,} characters in all; ask for fewer"
            )
        ranking = Ranking(self._flat, possible, self._ties())
        return list(map(Candidate._make, ranking.candidates(self.text, keep_whitespace, Token)))

    def marginals(self, *, temperature: float = 1.0) -> Marginals:
        """How probable each boundary and each word is, over all paths.

        Args:
            temperature: Divides the costs. Above 1 the odds are more even, and below 1 surer.

        Returns:
            The probabilities of the boundaries, and those of the words.

        Raises:
            FstsegError: `temperature` is not a number above 0.
            LimitError: Too many words are likely.
        """
        flow = Flow(distribution_of(self, temperature))
        return Marginals(flow.boundaries(), flow.words(self.text, Token))

    def sample(self, *, seed: int | Random | None = None, temperature: float = 1.0) -> list[str]:
        """Draw one tokenization, in proportion to its probability.

        Args:
            seed: A number, for a repeatable draw, or a generator to draw from.
            temperature: Divides the costs. Above 1 the draws vary more, and below 1 less.

        Returns:
            Its words, without whitespace.

        Raises:
            FstsegError: `temperature` is not a number above 0.
        """
        if not isinstance(seed, Random):
            seed = _unseeded if seed is None else Random(seed)
        return distribution_of(self, temperature).sample(self.text, seed.random)

    def constrain(self, *, yes: Iterable[int] = (), no: Iterable[int] = ()) -> "Lattice":
        """Keep the paths that agree with some known gaps. Position n follows the nth character.

        Args:
            yes: Positions that must be boundaries.
            no: Positions that must not be.

        Returns:
            A new lattice, whose paths keep their costs.

        Raises:
            FstsegError: A position is outside the text or is in both lists, or no path is left.
        """
        gaps = bytearray(len(self.text) + 1)
        gaps[0] = Boundary.YES
        for mark, positions in ((Boundary.YES, yes), (Boundary.NO, no)):
            if not isinstance(positions, Iterable):
                raise FstsegError(f"yes and no take lists of positions, as [{positions!r}]")
            for position in positions:
                if not is_whole(position) or not 0 <= position <= len(self.text):
                    raise FstsegError(f"{position!r} is not a position from 0 to {len(self.text)}")
                if gaps[position] not in (Boundary.UNKNOWN, mark):
                    raise FstsegError(f"position {position} must be a boundary and must not be")
                gaps[position] = mark
        return sublattice(self, self._flat.constrained(gaps))

    def fst(self, *, boundary: str | None = None, nats: bool = False) -> "pynini.Fst":
        """The lattice as a pynini machine.

        Args:
            boundary: A character to end each word, in place of the label `machines.BOUNDARY`.
            nats: Weigh in nats, not in 256ths of a nat.

        Returns:
            An acceptor of the tokenizations, without whitespace.

        Raises:
            FstsegError: `boundary` is not one character.
            LimitError: The machine would have too many arcs.
        """
        require_pynini("making a machine")
        from fstseg.lattice.machine import acceptor_of
        from fstseg.machines.weights import in_nats

        fst = acceptor_of(self.text, self.edges, boundary, spaced_text(self.text, self._flat))
        return in_nats(fst) if nats else fst

    def word_fst(
        self,
        *,
        symbols: "SymbolTableView | None" = None,
        unknown: str | None = "<unk>",
        beam: "BeamChoice" = "auto",
    ) -> "pynini.Fst":
        """The lattice with a whole word on each arc, to compose with a language model or a tagger.

        Args:
            symbols: The table that gives each word its label. By default, one is made.
            unknown: The symbol for a word that `symbols` lacks. None drops the paths that have one.
            beam: Drop the words whose best path costs this many nats more than the best of all.
                None keeps every word, as `auto` does unless any span may be one; then it is 10.

        Returns:
            An acceptor of word strings, weighted in nats, with the table attached.

        Raises:
            FstsegError: The table lacks `unknown`, or `beam` is negative.
            LimitError: There are too many words.
        """
        require_pynini("making a machine")
        from fstseg.lattice.words import word_lattice
        from fstseg.machines.words import WordLabels

        words = word_lattice(self.text, self._flat, beam)
        return words.acceptor(WordLabels(symbols, unknown))

    def _ties(self) -> bytes:
        """For each gap, whether a tie goes to a cut there."""
        return self._mixed_ties or (b"\1" if self.prefers_short_words else b"\0") * (
            len(self.text) + 1
        )


def lattice_of(text: str, flat: FlatLattice, prefers_short_words: bool) -> Lattice:
    lattice = Lattice.__new__(Lattice)
    lattice.text, lattice.prefers_short_words = text, prefers_short_words
    lattice._flat = _with_path(flat)
    return lattice


def flat_of(lattice: Lattice) -> FlatLattice:
    return lattice._flat


def sublattice(lattice: Lattice, part: FlatLattice | Iterable[Edge]) -> Lattice:
    """Some of its paths, with its tie rule."""
    flat = part if isinstance(part, FlatLattice) else Lattice(lattice.text, part)._flat
    flat.parts_at_zero_width = lattice._flat.parts_at_zero_width
    kept = lattice_of(lattice.text, flat, lattice.prefers_short_words)
    kept._mixed_ties = lattice._mixed_ties
    return kept


def concatenated(parts: Sequence[Lattice]) -> Lattice:
    """The lattice of the parts' texts in a row. Costs add up, and each part keeps its tie rule."""
    if len(parts) == 1:
        return parts[0]
    whole = lattice_of(
        "".join(part.text for part in parts),
        FlatLattice.concatenated([part._flat for part in parts]),
        bool(parts) and all(part.prefers_short_words for part in parts),
    )
    ties = b"".join(part._ties()[1:] for part in parts)
    if ties != whole._ties()[1:]:
        whole._mixed_ties = b"\0" + ties
    return whole


def distribution_of(lattice: Lattice, temperature: float = 1.0) -> Distribution:
    """The last one is kept, as many samples are often drawn from one lattice."""
    if not (type(temperature) is float or is_number(temperature)) or not 0 < temperature < inf:
        raise FstsegError(f"the temperature must be a number above 0, not {temperature!r}")
    weighed = lattice._last_weighed
    if weighed is None or weighed[0] != temperature:
        weighed = lattice._last_weighed = temperature, Distribution(lattice._flat, temperature)
    return weighed[1]


def _with_path(flat: FlatLattice) -> FlatLattice:
    if not flat.has_path:
        raise FstsegError("no tokenization in the lattice meets the constraints")
    return flat
