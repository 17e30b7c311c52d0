"""The tags of jieba's word list, and a guess in the same terms for a word that it lacks."""

import re
from collections import Counter, defaultdict
from functools import cache

from fstseg.languages.chinese import jieba_list
from fstseg.languages.chinese.forms import SIMPLIFICATIONS, either_script
from fstseg.languages.record import installed_file
from fstseg.runtime.arrays import group_of, integers, nested
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.cache import Sources, cached, code_of
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding
from fstseg.text.scripts import HAN, LATIN, count_in

_DIGITS = r"[\d〇零一二三四五六七八九十百千万亿两几]"
_NUMBER = rf"[-+−$¥€£]?{_DIGITS}+(?:(?:[.,:/点]|分之){_DIGITS}+)*[%‰]?"
_TIME = re.compile(
    rf"(?:\d{{4}}年|[〇零一二三四五六七八九]{{4}}年|{_DIGITS}{{1,3}}(?:月份?|[日号时点]|年代|世纪))"
    rf"(?:{_DIGITS}{{1,3}}[月日号时点分秒])*|\d\d?:\d\d(?::\d\d)?|\d{{4}}([-/])\d\d?\1\d\d?"
)
_QUANTITY = re.compile(rf"(?:第|百分之|千分之)?{_NUMBER}[多余]?(?P<unit>\D{{0,2}})")
_NAME_LENGTHS = (2, 3)
_RARE = 100  # the list's rare words are the ones most like those that it lacks
_SURNAME_EVIDENCE = 30


class JiebaTagger:
    def __init__(self, contents: Contents) -> None:
        self._folding = Folding(contents.tables["folding"])
        self._words = Automaton(group_of("words", contents.tables))
        self._tag_set: list[str] = contents.description["tags"]
        self._endings: dict[str, str] = contents.description["endings"]
        self._surnames: str = contents.description["surnames"]

    def tag(self, word: str) -> str:
        return self._listed(word) or self._guessed(self._folding.apply(word))

    def _listed(self, word: str) -> str | None:
        number = self._words.number(word)
        return self._tag_set[self._words.value(number)] if number else None

    def _guessed(self, word: str) -> str:
        if _TIME.fullmatch(word):
            return "t"
        quantity = _QUANTITY.fullmatch(word)
        if quantity and (not (unit := quantity["unit"]) or self._listed(unit) in ("q", "m")):
            return "m"
        if not count_in(HAN, word):
            if count_in(LATIN, word):
                return "eng"
            return "m" if word.isnumeric() else "x"
        if len(word) in _NAME_LENGTHS and word[0] in self._surnames:
            return "nr"
        if "·" in word:
            return "nrt"
        # A compound is usually what its last part is.
        heads = (
            self._listed(word[start:]) for start in range(max(1, len(word) - 4), len(word) - 1)
        )
        return next(filter(None, heads), None) or self._endings.get(word[-1], "n")


@cache
def jieba_tagger() -> JiebaTagger:
    sources: Sources = [jieba_list.path(), installed_file(SIMPLIFICATIONS), *code_of("languages")]
    return cached("zh-tags", sources, _compile, JiebaTagger)


def _compile() -> Contents:
    folding = either_script()
    rows = list(zip(*jieba_list.columns(), strict=True))
    # Of spellings that fold alike, the simplified one gives the tag, or else the commonest.
    rows.sort(key=lambda row: (folding.apply(row[0]) == row[0], row[1]))
    tags = {folding.apply(word): tag for word, _, tag in rows}
    by_first: dict[str, Counter[str]] = defaultdict(Counter)
    by_last: dict[str, Counter[str]] = defaultdict(Counter)
    for word, count, tag in rows:
        if len(word) in _NAME_LENGTHS and count <= _RARE:
            folded = folding.apply(word)
            by_first[folded[0]][tag] += 1
            by_last[folded[-1]][tag] += 1
    numbers = {tag: number for number, tag in enumerate(sorted(set(tags.values())))}
    words = compile_words(
        list(tags), integers(map(numbers.__getitem__, tags.values())), folding.table
    )
    endings = {last: seen.most_common(1)[0][0] for last, seen in by_last.items()}
    surnames = (
        first
        for first, seen in by_first.items()
        if seen["nr"] >= _SURNAME_EVIDENCE and 2 * seen["nr"] > seen.total()
    )
    description = {
        "tags": list(numbers),
        "endings": {last: tag for last, tag in endings.items() if tag != "n"},
        "surnames": "".join(sorted(surnames)),
    }
    return Contents(description, {"folding": folding.runs, **nested("words", words)})
