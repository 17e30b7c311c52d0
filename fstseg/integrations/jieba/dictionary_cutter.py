"""jieba's own cuts, on its dictionary or on a file like it."""

from collections.abc import Iterator, Mapping, Sequence

from fstseg.integrations.jieba import modes
from fstseg.integrations.jieba.blocks import Words
from fstseg.integrations.jieba.builtin import unknown_word_search
from fstseg.integrations.jieba.cutter import Cutter, Located
from fstseg.integrations.jieba.tags import NO_TAG, guessed_tag, plain_tag, tagged_ascii
from fstseg.lexicon.lexicon import Lexicon


class DictionaryCutter(Cutter):
    """The search reads the edits as they stand, so nothing is compiled again."""

    def __init__(self, lexicon: Lexicon, tags: Mapping[str, str] | None = None) -> None:
        super().__init__(lexicon, tags)
        self._words = Words(self.table.automaton, self.table.contents.tables["counts"], self.edited)

    def words(self, text: str, hmm: bool) -> list[str]:
        unknown_words = unknown_word_search() if hmm else None
        return modes.best_words(self._words, text, self.total or 1, unknown_words)

    def all_words(self, text: str) -> list[str]:
        return modes.all_words(self._words, text)

    def words_for_search(self, text: str, hmm: bool) -> list[str]:
        unknown_words = unknown_word_search() if hmm else None
        return modes.search_words(self._words, text, self.total or 1, unknown_words, False)

    def located_for_search(self, text: str, hmm: bool) -> list[Located]:
        unknown_words = unknown_word_search() if hmm else None
        return modes.search_words(self._words, text, self.total or 1, unknown_words, True)

    def tagged(self, text: str, hmm: bool, added: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        unlisted_ascii = []
        for word in self.words(text, hmm):
            tag = added.get(word) or self.tags.get(word) or (NO_TAG if self.count(word) else None)
            if hmm and not tag and word.isascii() and not word.isspace():
                unlisted_ascii.append(word)
                continue
            if unlisted_ascii:
                yield from tagged_ascii("".join(unlisted_ascii))
                unlisted_ascii.clear()
            yield word, tag or (guessed_tag(word) if hmm else plain_tag(word))
        yield from tagged_ascii("".join(unlisted_ascii))

    def add(self, word: str, count: float | None) -> None:
        count = self.suggestion([word]) if count is None else count
        self.total += count  # as in jieba, the count that this replaces stays in the total
        self.set_count(word, count)

    def tune(self, parts: Sequence[str]) -> None:
        self.add("".join(parts), self.suggestion(parts))

    def suggestion(self, parts: Sequence[str]) -> int:
        word = "".join(parts)
        rivals = parts if len(parts) > 1 else self.words(word, hmm=False)
        tie = int(self.tie(1 if count is None else count for count in map(self.count, rivals)))
        listed = int(self.count(word) or 0)
        return min(tie, listed) if len(parts) > 1 else max(tie + 1, listed)
