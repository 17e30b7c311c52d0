"""The weighted lattice of one text. Models differ only in the edges that they put on it."""

from collections.abc import Iterable
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from fstseg import limits
from fstseg.errors import FstsegError, LimitError, is_whole
from fstseg.lattice.graph import Edge, incoming_of, trimmed
from fstseg.lattice.path_filter import PathFilter
from fstseg.lattice.probabilities import Distribution
from fstseg.lattice.ranking import cheapest
from fstseg.lazy import cached_property
from fstseg.runtime.constants import SCALE
from fstseg.text.boundary import Boundary
from fstseg.text.tokens import Token, tokens_of

if TYPE_CHECKING:
    import pynini
    from pywrapfst import SymbolTableView

    from fstseg.machines.weights import BeamChoice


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

    prefers_short_words = False  # for a pickle that has no such attribute

    def __init__(self, text: str, edges: Iterable[Edge], prefers_short_words: bool = False) -> None:
        self.text, self.prefers_short_words = text, prefers_short_words
        self.edges = tuple(trimmed(edges, len(text)))
        if text and not self.edges:
            raise FstsegError("no tokenization in the lattice meets the constraints")
        self._incoming = incoming_of(self.edges)

    def __repr__(self) -> str:
        return f"<Lattice of {len(self.text):,} characters, {len(self.edges):,} edges>"

    def _repr_svg_(self) -> str | None:
        from fstseg.views.notebook import lattice_picture

        return lattice_picture(self)

    def best(self) -> list[str]:
        """The cheapest tokenization. A tie goes to the longer last word, then the one before it.

        With a MeCab dictionary it goes to the shorter, as in MeCab.
        """
        return self.nbest(1)[0].words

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
        ranked = cheapest(
            self._incoming, len(self.text), k, prefers_short_words=self.prefers_short_words
        )
        return [
            Candidate(tokens_of(self.text, ends, keep_whitespace=keep_whitespace), cost / SCALE)
            for cost, ends in ranked
        ]

    def marginals(self) -> Marginals:
        """How probable each boundary and each word is, over all paths."""
        boundaries, spans = self._distribution.marginals()
        words = {Token(self.text[start:end], start, end): p for (start, end), p in spans.items()}
        return Marginals(
            [min(p, 1.0) for p in boundaries],
            {token: min(p, 1.0) for token, p in words.items() if not token.text.isspace()},
        )

    def sample(self, *, seed: int | Random | None = None) -> list[str]:
        """Draw one tokenization, in proportion to its probability.

        Args:
            seed: A number, for a repeatable draw, or a generator to draw from.

        Returns:
            Its words, without whitespace.
        """
        ends = self._distribution.sample(seed if isinstance(seed, Random) else Random(seed))
        return [token.text for token in tokens_of(self.text, ends)]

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
        return Lattice(self.text, PathFilter(gaps).apply(self.edges), self.prefers_short_words)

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
        from fstseg.lattice.machine import acceptor_of
        from fstseg.machines.weights import in_nats

        fst = acceptor_of(self.text, self.edges, boundary)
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
        from fstseg.lattice.words import word_lattice
        from fstseg.machines.words import WordLabels

        words = word_lattice(self.text, self.edges, beam)
        return words.acceptor(WordLabels(symbols, unknown))

    @cached_property
    def _distribution(self) -> Distribution:
        return Distribution(self._incoming, len(self.text))
