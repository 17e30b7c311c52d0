"""Guo's operations on a whole dictionary, as transducers from characters to tokenized strings."""

from collections import defaultdict
from collections.abc import Callable, Collection, Container
from dataclasses import dataclass

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Dictionary, Lexicon, as_lexicon, table_of
from fstseg.lexicon.word_lists import Alphabet, characters_of
from fstseg.machines import languages
from fstseg.machines.acceptors import FREE, any_of, chain
from fstseg.machines.regular import minimal_acceptor, unlisted_words
from fstseg.machines.trie import Trie
from fstseg.machines.weights import in_nats
from fstseg.text.labels import BOUNDARY, label, labels, spell

_PAIRS_FOR_AN_ARC = 20
"""Of the pairs of a state and an arc of an analyser, we expect one in so many to be met."""


def generation(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
) -> pynini.Fst:
    """G (Definition 3): join words into their text.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.

    Returns:
        A transducer from words, each followed by the boundary, to their characters.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
    """
    words = MachineWords.of(lexicon, complete, alphabet, boundary, spaces=False)
    fst = words.tokenizer(words.strings())
    fst.invert().arcsort()
    return fst


def exhaustive(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
) -> pynini.Fst:
    """T_D (Definition 4): every tokenization.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.

    Returns:
        A transducer from a text to each of its tokenizations, with a boundary after each word.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
    """
    words = MachineWords.of(lexicon, complete, alphabet, boundary)
    return words.tokenizer(words.strings())


def critical(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
) -> pynini.Fst:
    """CT (Definition 10): the tokenizations that no other covers.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.

    Returns:
        A transducer from a text to each of its critical tokenizations.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
        LimitError: The machine would be too large, as it is for a few thousand Chinese words. Build
            it on `lexicon.restrict(text)`, with `alphabet=text`.
    """
    return MachineWords.of(lexicon, complete, alphabet, boundary).filtered(languages.critical_only)


def forward(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
) -> pynini.Fst:
    """FT (Definition 14): the longest word each time, from the left.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.

    Returns:
        A transducer from a text to its forward tokenization, if it has one.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
        LimitError: The machine would be too large, as it is for a few thousand Chinese words. Build
            it on `lexicon.restrict(text)`, with `alphabet=text`.
    """
    return MachineWords.of(lexicon, complete, alphabet, boundary).filtered(languages.forward_only)


def backward(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
) -> pynini.Fst:
    """BT (Definition 15): the longest word each time, from the right.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.

    Returns:
        A transducer from a text to its backward tokenization, if it has one.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
        LimitError: The machine would be too large, as it is for a few thousand Chinese words. Build
            it on `lexicon.restrict(text)`, with `alphabet=text`.
    """
    return MachineWords.of(lexicon, complete, alphabet, boundary).filtered(languages.backward_only)


def shortest(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
) -> pynini.Fst:
    """ST (Definition 16): the tokenizations with the fewest words.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.

    Returns:
        The transducer of `exhaustive` with a cost of 1 a word. Its cheapest paths are ST.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
    """
    words = MachineWords.of(lexicon, complete, alphabet, boundary)
    return words.tokenizer(words.counted_strings())


def unigram(
    lexicon: Dictionary,
    *,
    complete: bool = True,
    alphabet: Alphabet = "",
    boundary: str | None = None,
    nats: bool = False,
) -> pynini.Fst:
    """The unigram model: every tokenization, weighted by the counts of its words.

    Args:
        lexicon: A `Lexicon`, its words, or a name or path for `Lexicon.load`.
        complete: Make each character of the words and of `alphabet` a word too (Theorem 1).
        alphabet: Characters that a text may hold besides those of the words, or a lattice of them.
        boundary: A character to end each word, in place of the label `BOUNDARY`.
        nats: Weigh in nats, not in 256ths of a nat.

    Returns:
        The transducer of `exhaustive` with each word's `Lexicon.cost`. Its cheapest path is the
        most probable tokenization.

    Raises:
        FstsegError: The dictionary cannot be read, or `boundary` is not one character or occurs in
            a word.
    """
    words = MachineWords.of(lexicon, complete, alphabet, boundary)
    fst = words.tokenizer(words.weighted_strings())
    return in_nats(fst) if nats else fst


def boundary_label(boundary: str | None) -> int:
    if boundary is None:
        return BOUNDARY
    if not isinstance(boundary, str) or len(boundary) != 1:
        raise FstsegError(f"boundary must be one character, such as ' ', not {boundary!r}")
    return label(boundary)


def refuse_boundary_in(written: Container[str], boundary: str | None) -> None:
    """`written` are the characters of a text that its words hold."""
    if boundary is not None and boundary in written:
        raise FstsegError(
            f"the boundary {boundary!r} occurs in the text, so the words could not be read back; "
            "choose another, or leave it out"
        )


def without_spaces(strings: pynini.Fst, characters: Collection[str]) -> pynini.Fst:
    """Make an acceptor of tokenized strings over `characters` drop its whitespace tokens."""
    spaces = {character for character in characters if character.isspace()}
    if not spaces:
        return strings
    end = chain([BOUNDARY])
    word = any_of(set(characters) - spaces) + any_of(characters).closure() + end
    space = pynini.cross(any_of(spaces) + end, chain([]))
    return strings @ (word | space).closure().optimize()


@dataclass(frozen=True)
class MachineWords:
    """The words of one machine: the listed ones, those from completion, and whitespace."""

    lexicon: Lexicon
    words: list[str]
    boundary: int
    analysed: pynini.Fst | None = None
    """The other words of a regular dictionary, with their costs."""

    @classmethod
    def of(
        cls,
        dictionary: Dictionary,
        complete: bool,
        alphabet: Alphabet,
        boundary: str | None,
        *,
        spaces: bool = True,
    ) -> "MachineWords":
        lexicon = as_lexicon(dictionary)
        characters = lexicon.alphabet.union(lexicon.folding.apply(characters_of(alphabet)))
        added = {each for each in characters if (spaces if each.isspace() else complete)}
        table, end = table_of(lexicon), boundary_label(boundary)
        words = sorted(added.union(table.listed.counts))
        analysed = unlisted_words(table, characters) if table.analysers else None
        if boundary is not None:
            folded = lexicon.folding.apply(boundary)
            clash = next((word for word in words if folded in word.strip()), None)
            if clash is not None:
                raise FstsegError(
                    f"the boundary {boundary!r} occurs in the word {clash!r}; choose another"
                )
            if analysed is not None and label(folded) in languages.characters_of(analysed):
                raise FstsegError(
                    f"the boundary {boundary!r} occurs in the analyser's words; choose another"
                )
        return cls(lexicon, words, end, analysed)

    def strings(self) -> pynini.Fst:
        if self.analysed is None:
            return languages.word_strings(map(labels, self.words))
        return minimal_acceptor(languages.regular_word_strings(self._acceptor))

    def counted_strings(self) -> pynini.Fst:
        """Each word costs 1."""
        return self._strings_with(
            lambda _: 1, lambda words: minimal_acceptor(words) + pynini.accep("", 1)
        )

    def weighted_strings(self) -> pynini.Fst:
        return self._strings_with(self.lexicon.cost, lambda words: words)

    def filtered(self, only: Callable[[pynini.Fst, languages.Words], pynini.Fst]) -> pynini.Fst:
        # After a boundary the machine must still know which word was under way, and with no
        # failure arcs each such state needs an arc for every character.
        characters = len(self._characters) + sum(map(len, self._variants.values()))
        words: languages.Words
        if self.analysed is None:
            words = [labels(word) for word in self.words]
            arcs = characters * len({word[:end] for word in words for end in range(1, len(word))})
        else:
            # An acceptor's states stand for many beginnings of words, and are met in pairs.
            words = self._acceptor
            pairs = words.num_states() * sum(map(words.num_arcs, words.states()))
            arcs = max(characters * words.num_states(), pairs // _PAIRS_FOR_AN_ARC)
        if arcs > limits.MACHINE_ARCS:
            raise LimitError(
                f"this machine would have about {arcs:,} arcs for {table_of(self.lexicon).size}, "
                f"and the limit is {limits.MACHINE_ARCS:,}; build it for the words of one text, "
                "with lexicon.restrict(text) and alphabet=text"
            )
        return self.tokenizer(only(self.strings(), words))

    def tokenizer(self, strings: pynini.Fst) -> pynini.Fst:
        """From an acceptor of folded, tokenized strings to the transducer that users get."""
        characters = self._characters.union(*self._variants.values())
        fst = languages.inverse_generation(without_spaces(self._unfolded(strings), characters))
        fst.relabel_pairs(opairs=[(BOUNDARY, self.boundary)])
        fst.arcsort()
        return fst

    def _strings_with(
        self, cost: Callable[[str], int], weighed: Callable[[pynini.Fst], pynini.Fst]
    ) -> pynini.Fst:
        """`cost` is that of a listed word, and `weighed` gives the analysed ones theirs."""
        costs = {labels(word): 0 if word.isspace() else cost(word) for word in self.words}
        if self.analysed is None:
            return languages.word_strings(costs, costs)
        trie = Trie(costs)
        listed = trie.machine()
        for state, each in zip(trie.ends, costs.values(), strict=True):
            listed.set_final(state, each)
        return languages.regular_word_strings(listed | weighed(self.analysed))

    @cached_property
    def _acceptor(self) -> pynini.Fst:
        """Of all the words of a regular dictionary."""
        assert self.analysed is not None
        return minimal_acceptor(Trie(map(labels, self.words)).acceptor() | self.analysed)

    @cached_property
    def _characters(self) -> set[str]:
        analysed = () if self.analysed is None else languages.characters_of(self.analysed)
        return {*"".join(self.words), *spell(analysed)}

    @cached_property
    def _variants(self) -> dict[str, list[str]]:
        """For a character of the words, the other characters that fold to it."""
        variants = defaultdict(list)
        for code, folded in self.lexicon.folding.table.items():
            if chr(folded) in self._characters:
                variants[chr(folded)].append(chr(code))
        return variants

    def _unfolded(self, strings: pynini.Fst) -> pynini.Fst:
        if not self._variants:
            return strings
        unfold = pynini.Fst()
        state = unfold.add_state()
        unfold.set_start(state).set_final(state)
        unfold.add_arc(state, Arc(BOUNDARY, BOUNDARY, FREE, state))
        for character in self._characters:
            for variant in (character, *self._variants.get(character, ())):
                unfold.add_arc(state, Arc(label(character), label(variant), FREE, state))
        unfolded = strings @ unfold
        unfolded.project("output")
        return unfolded
