"""The tags that a segmenter has beside its model's."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from fstseg.languages.registry import TAGGERS
from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Array
from fstseg.storage.table_file import Contents
from fstseg.tagging.pairs import packed, unpacked
from fstseg.text.features import NO_FEATURES
from fstseg.text.folding import Folding
from fstseg.text.tokens import Token, Word

if TYPE_CHECKING:
    from fstseg.tagging.learned import LearnedTagger

UNKNOWN_TAG = "x"
"""For a word that a dictionary file gives no tag."""


class Tagger:
    """A tag that a user's file lists wins; then comes the learned one, or else a built-in's."""

    def __init__(
        self,
        folding: Folding,
        listed: "Mapping[str, str] | Array",
        learned: "LearnedTagger | None" = None,
        *,
        built_in: str | None = None,
    ) -> None:
        """`listed` is by folded word. As a model file's table, it is read on first use."""
        self.folding, self._listed = folding, listed
        self.learned, self.built_in = learned, built_in

    @classmethod
    def of(cls, sources: Sequence[str | Mapping[str, str]], folding: Folding) -> "Tagger | None":
        """From built-in taggers' names and files' tags, if there are any. A later file's win."""
        files = [each for each in sources if not isinstance(each, str) and each]
        built_in = next((each for each in sources if isinstance(each, str)), None)
        if not files and not built_in:
            return None
        return cls(folding, {}, built_in=built_in).with_listed(*files)

    @classmethod
    def from_contents(cls, contents: Contents, folding: Folding) -> "Tagger":
        learned = None
        if "learned" in contents.description:
            from fstseg.tagging.learned import LearnedTagger

            learned = LearnedTagger(contents.part("learned"))
        built_in = next((name for name in TAGGERS if contents.description.get(name)), None)
        return cls(folding, contents.tables["listed"], learned, built_in=built_in)

    def contents(self) -> Contents:
        parts = {"learned": self.learned.contents} if self.learned else {}
        description, tables = Contents.of({self.built_in: True} if self.built_in else {}, **parts)
        return Contents(description, {**tables, "listed": packed(self.listed)})

    @cached_property
    def listed(self) -> Mapping[str, str]:
        return self._listed if isinstance(self._listed, Mapping) else unpacked(self._listed)

    def with_listed(self, *files: Mapping[str, str]) -> "Tagger":
        more = {self.folding.apply(word): tag for each in files for word, tag in each.items()}
        listed = {**self.listed, **more}
        return Tagger(self.folding, listed, self.learned, built_in=self.built_in)

    def with_learned(self, learned: "LearnedTagger") -> "Tagger":
        return Tagger(self.folding, self.listed, learned)

    def words(self, tokens: Sequence[Token]) -> list[Word]:
        texts = [token.text for token in tokens]
        lemmas: Iterable[str] = texts
        tags = [UNKNOWN_TAG] * len(texts)
        if self.learned:
            tags = self.learned.tags(texts)
            lemmas = map(self.learned.lemma, texts, tags)
        elif self.built_in:
            tags = list(map(TAGGERS[self.built_in](), texts))
        rows = zip(tokens, tags, lemmas, strict=True)
        return self.corrected([Word(*token, tag, lemma, NO_FEATURES) for token, tag, lemma in rows])

    def corrected(self, words: list[Word]) -> list[Word]:
        """With the listed tags in place of their own."""
        if not self.listed:
            return words
        tags = (self.listed.get(self.folding.apply(word.text)) for word in words)
        return [
            word._replace(tag=tag) if tag else word for word, tag in zip(words, tags, strict=True)
        ]

    def description(self) -> str:
        """Where the tags come from, for `fstseg info`."""
        origins = [
            f"{len(self.learned.tag_set):,} learned" if self.learned else "",
            f"{self.built_in}'s" if self.built_in else "",
            f"listed for {len(self.listed):,} words" if self.listed else "",
        ]
        return ", ".join(filter(None, origins))
