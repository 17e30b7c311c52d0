from typing import Literal, overload

from fstseg.integrations.jieba.blocks import Words
from fstseg.runtime.search import Search

def best_words(
    words: Words, text: str, total: float, unknown_words: Search | None
) -> list[str]: ...
@overload
def search_words(
    words: Words, text: str, total: float, unknown_words: Search | None, located: Literal[False]
) -> list[str]: ...
@overload
def search_words(
    words: Words, text: str, total: float, unknown_words: Search | None, located: Literal[True]
) -> list[tuple[str, int, int]]: ...
def all_words(words: Words, text: str) -> list[str]: ...
