"""Everything that Guo's theory says of one text."""

from collections.abc import Iterator
from dataclasses import dataclass

from fstseg import limits
from fstseg.errors import IllFormedError
from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Dictionary, Lexicon, as_lexicon
from fstseg.theory.alphabet import Alphabet
from fstseg.theory.blocks import Block, blocks_of
from fstseg.theory.matching import dead_end
from fstseg.theory.rare_words import without_rare_words
from fstseg.theory.shapes import chosen_engine
from fstseg.theory.tokenizations import Operation, Tokenizations


@dataclass(frozen=True, slots=True)
class Fragment:
    """A critical fragment (Definition 8): the text between two neighbouring critical points.

    Attributes:
        text: Its characters.
        start: The offset of its first character, in code points.
        end: The offset just past its last.
        critical: Whether it has critical ambiguity (Definition 12).
        hidden: Whether it has hidden ambiguity (Definition 13).
    """

    text: str
    start: int
    end: int
    critical: bool
    hidden: bool


class Analysis:
    """What Guo's theory says of one text on one dictionary. Made by `analyze`.

    Each part is worked out when it is first used. If the text has no tokenization, the five sets
    are empty.

    Attributes:
        text: The text.
        lexicon: The dictionary, as listed.
        complete: Whether every symbol counts as a word too.
        unit: What a symbol is: `cluster`, `codepoint` or `token`.
    """

    # An analysis that was pickled before there were units has none of its own.
    unit: str = "codepoint"

    def __init__(
        self,
        text: str,
        lexicon: Lexicon,
        *,
        complete: bool,
        unit: str = "cluster",
        engine: str | None = None,
    ) -> None:
        self.text = text
        self.lexicon = lexicon
        self.complete = complete
        self.unit = unit
        self._blocks = blocks_of(
            text,
            lexicon,
            Alphabet(unit, lexicon, text),
            complete=complete,
            engine=chosen_engine(engine),
        )

    @property
    def exhaustive(self) -> Tokenizations:
        """T_D (Definition 4): every way to write the text as words."""
        return Tokenizations(self._blocks, "exhaustive")

    @property
    def critical(self) -> Tokenizations:
        """CT (Definition 10): the tokenizations that no other covers."""
        return Tokenizations(self._blocks, "critical")

    @property
    def forward(self) -> Tokenizations:
        """FT (Definition 14): the longest word each time, from the left."""
        return Tokenizations(self._blocks, "forward")

    @property
    def backward(self) -> Tokenizations:
        """BT (Definition 15): the longest word each time, from the right."""
        return Tokenizations(self._blocks, "backward")

    @property
    def shortest(self) -> Tokenizations:
        """ST (Definition 16): the tokenizations with the fewest words."""
        return Tokenizations(self._blocks, "shortest")

    @cached_property
    def critical_points(self) -> tuple[int, ...]:
        """Definition 8: the positions at which every tokenization has a boundary, rising.

        Raises:
            IllFormedError: The text has no tokenization.
        """
        edges = (
            edge
            for start, part in fragment_blocks(self)
            for edge in (start, start + len(part.text))
        )
        return tuple(dict.fromkeys((0, *edges, len(self.text))))

    @cached_property
    def fragments(self) -> tuple[Fragment, ...]:
        """The stretches between neighbouring critical points, other than whitespace.

        Raises:
            IllFormedError: The text has no tokenization.
        """
        return tuple(
            Fragment(
                part.text,
                start,
                start + len(part.text),
                critical=part.shape.has_critical_ambiguity,
                hidden=part.shape.has_hidden_ambiguity,
            )
            for start, part in fragment_blocks(self)
        )

    @property
    def has_critical_ambiguity(self) -> bool:
        """Definition 12: there is more than one critical tokenization."""
        return bool(self.exhaustive) and any(
            each.shape.has_critical_ambiguity for each in self._blocks
        )

    @property
    def has_hidden_ambiguity(self) -> bool:
        """Definition 13: some tokenization is not critical."""
        return bool(self.exhaustive) and any(
            each.shape.has_hidden_ambiguity for each in self._blocks
        )

    def __repr__(self) -> str:
        return f"<Analysis of {self.text[:40]!r}{'…' * (len(self.text) > 40)}>"

    def _repr_svg_(self) -> str | None:
        from fstseg.views.notebook import analysis_picture

        return analysis_picture(self)


def analyze(
    text: str,
    lexicon: Dictionary,
    *,
    complete: bool = True,
    unit: str = "cluster",
    min_count: float = 0,
    engine: str | None = None,
) -> Analysis:
    """Find the tokenizations and the ambiguities of a text, as Guo (1997) defines them.

    Args:
        text: Any string. Whitespace that no word spans separates words.
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`. For many texts, load
            a `Lexicon` once.
        complete: Make every symbol a word too (Theorem 1), so that any text has a tokenization.
        unit: Guo's alphabet. A symbol is a `cluster`, which `segment` never cuts; a `codepoint`; or
            a `token`, so that a number, a Latin word or an address is one symbol too.
        min_count: Leave out the words whose count is lower. Each such call compiles the rest.
        engine: `fst` works the sets out by the machines that define them, and is the default where
            pynini is installed. `native` gives the same results, and is faster on long fragments.

    Returns:
        The analysis, whose parts are worked out when they are first used.

    Raises:
        FstsegError: `text` is not a string, there is no such unit or engine, or the dictionary
            cannot be read or has no word so common.
        LimitError: The text is too long, or a stretch of it with no critical point is.
    """
    limits.check_text(text)
    words = without_rare_words(as_lexicon(lexicon), min_count)
    return Analysis(text, words, complete=complete, unit=unit, engine=engine)


def placed_blocks(analysis: Analysis) -> Iterator[tuple[int, Block]]:
    """Each block with its offset in the text."""
    start = 0
    for block in analysis._blocks:
        yield start, block
        start += len(block.text)


def fragment_blocks(analysis: Analysis) -> Iterator[tuple[int, Block]]:
    """Each critical fragment with its offset in the text."""
    require(analysis, "exhaustive")
    fragments = {block: block.fragments() for block in set(analysis._blocks)}
    for start, block in placed_blocks(analysis):
        for offset, fragment in fragments[block]:
            yield start + offset, fragment


def require(analysis: Analysis, operation: Operation) -> None:
    """Raise an error that says where `operation` gets stuck, if it finds no tokenization."""
    if not analysis.exhaustive:
        operation = "exhaustive"
    elif operation not in ("forward", "backward"):
        return
    for start, block in placed_blocks(analysis):
        if not getattr(block.shape, operation).count:
            raise IllFormedError(dead_end(analysis.text, start, block.shape, operation))
