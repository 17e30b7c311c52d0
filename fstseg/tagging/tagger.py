"""The tags that a segmenter has beside its model's."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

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

_CHINESE = ("zh", "zh-jieba")


class Tagger:
    """A tag that a user's file lists wins; then comes the learned one, or else jieba's."""

    def __init__(
        self,
        folding: Folding,
        listed: "Mapping[str, str] | Array",
        learned: "LearnedTagger | None" = None,
        *,
        has_jiebas: bool = False,
    ) -> None:
        """`listed` is by folded word. As a model file's table, it is read on first use."""
        self.folding, self._listed = folding, listed
        self.learned, self.has_jiebas = learned, has_jiebas

    @classmethod
    def of(cls, sources: Sequence[str | Mapping[str, str]], folding: Folding) -> "Tagger | None":
        """From built-ins' names and files' tags, if any has tags. A later file's win."""
        files = [each for each in sources if not isinstance(each, str) and each]
        has_jiebas = any(each in _CHINESE for each in sources)
        if not files and not has_jiebas:
            return None
        return cls(folding, {}, has_jiebas=has_jiebas).with_listed(*files)

    @classmethod
    def from_contents(cls, contents: Contents, folding: Folding) -> "Tagger":
        learned = None
        if "learned" in contents.description:
            from fstseg.tagging.learned import LearnedTagger

            learned = LearnedTagger(contents.part("learned"))
        has_jiebas = bool(contents.description["jieba"])
        return cls(folding, contents.tables["listed"], learned, has_jiebas=has_jiebas)

    def contents(self) -> Contents:
        parts = {"learned": self.learned.contents} if self.learned else {}
        description, tables = Contents.of({"jieba": self.has_jiebas}, **parts)
        return Contents(description, {**tables, "listed": packed(self.listed)})

    @cached_property
    def listed(self) -> Mapping[str, str]:
        return self._listed if isinstance(self._listed, Mapping) else unpacked(self._listed)

    def with_listed(self, *files: Mapping[str, str]) -> "Tagger":
        more = {self.folding.apply(word): tag for each in files for word, tag in each.items()}
        listed = {**self.listed, **more}
        return Tagger(self.folding, listed, self.learned, has_jiebas=self.has_jiebas)

    def with_learned(self, learned: "LearnedTagger") -> "Tagger":
        return Tagger(self.folding, self.listed, learned)

    def words(self, tokens: Sequence[Token]) -> list[Word]:
        texts = [token.text for token in tokens]
        lemmas: Iterable[str] = texts
        tags = [UNKNOWN_TAG] * len(texts)
        if self.learned:
            tags = self.learned.tags(texts)
            lemmas = map(self.learned.lemma, texts, tags)
        elif self.has_jiebas:
            from fstseg.tagging.chinese import chinese_tags

            tags = list(map(chinese_tags().tag, texts))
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
            "jieba's" if self.has_jiebas else "",
            f"listed for {len(self.listed):,} words" if self.listed else "",
        ]
        return ", ".join(filter(None, origins))
