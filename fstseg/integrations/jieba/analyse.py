"""Keywords by TF-IDF and by TextRank, as `jieba.analyse` gives them."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, MutableMapping
from operator import itemgetter
from typing import TYPE_CHECKING, Any, ClassVar

from fstseg.integrations import jieba
from fstseg.integrations.jieba import posseg
from fstseg.integrations.jieba.idf import DerivedIdf, read_idf
from fstseg.integrations.jieba.inputs import Text
from fstseg.integrations.jieba.posseg import pair
from fstseg.integrations.jieba.refusals import not_offered, reading
from fstseg.text.files import read_lines
from fstseg.text.streams import StrPath

__all__ = [
    "TFIDF",
    "TextRank",
    "default_textrank",
    "default_tfidf",
    "extract_tags",
    "set_idf_path",
    "set_stop_words",
    "textrank",
    "tfidf",
]

_FUNCTION_WORDS = (
    "all an and are as at be been but by can for from had has have he her his if in into is it its "
    "not of on one or our she than that the their them then there these they this those to was we "
    "were which who will with would you your"
)
_CONTENT_TAGS = ("ns", "n", "vn", "v")
_DAMPING = 0.85
_SWEEPS = 10


class _Extractor:
    STOP_WORDS: ClassVar[set[str]] = set(_FUNCTION_WORDS.split())

    def __init__(self) -> None:
        self.stop_words = set(self.STOP_WORDS)
        self.postokenizer = posseg.dt

    def set_stop_words(self, stop_words_path: StrPath) -> None:
        """Add to the words that are never keywords, which begin as English function words.

        Args:
            stop_words_path: A file with a word on each line. Case does not matter.

        Raises:
            FstsegError: It cannot be read. If it is missing, this is a `FileNotFoundError` too.
        """
        with reading(stop_words_path):
            self.stop_words |= {line.strip().lower() for line in read_lines(stop_words_path)}

    def _may_be_keyword(self, word: str) -> bool:
        return len(word.strip()) > 1 and word.lower() not in self.stop_words


class TFIDF(_Extractor):
    """Ranks the words of a text by their share of it, times their inverse document frequency.

    Args:
        idf_path: What `set_idf_path` takes. By default IDF is derived from the dictionary's counts.

    Raises:
        FstsegError: The file cannot be read.

    Attributes:
        idf_freq: Each word's IDF.
        stop_words: The words that are left out, in lower case.
    """

    idf_freq: MutableMapping[str, float]
    stop_words: set[str]

    def __init__(self, idf_path: StrPath | None = None) -> None:
        super().__init__()
        self.tokenizer = jieba.dt
        self.idf_freq = self._derived = DerivedIdf()
        self._median: float | None = None
        if idf_path is not None:
            self.set_idf_path(idf_path)

    @property
    def median_idf(self) -> float:
        """The IDF of a word that `idf_freq` lacks."""
        return self._derived.median if self._median is None else self._median

    @median_idf.setter
    def median_idf(self, idf: float) -> None:
        self._median = idf

    def set_idf_path(self, idf_path: StrPath) -> None:
        """Replace the IDF table.

        Args:
            idf_path: A file with a word and its IDF on each line.

        Raises:
            FstsegError: It is malformed or cannot be read. If it is missing, this is a
                `FileNotFoundError` too.
        """
        table = read_idf(idf_path)
        self.idf_freq, self._median = table, sorted(table.values())[len(table) // 2]

    def extract_tags(
        self,
        sentence: Text,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Collection[str] = (),
        withFlag: bool = False,
    ) -> list[Any]:
        """Find a text's keywords. A word of one character is never one.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            topK: How many to give. None or 0 gives all.
            withWeight: Give each as (keyword, weight).
            allowPOS: Keep only the words with these tags, if any are given. As in jieba, a string
                stands for its letters: "nv" is n and v.
            withFlag: With `allowPOS`, give each keyword as a `pair`.

        Returns:
            The keywords, the heaviest first.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        terms: Iterable[str | pair]
        if tags := frozenset(allowPOS or ()):
            allowed = (each for each in self.postokenizer.cut(sentence) if each.flag in tags)
            terms = allowed if withFlag else (each.word for each in allowed)
        else:
            terms = self.tokenizer.cut(sentence)
        seen: Counter[str | pair] = Counter(terms)
        counts = {term: n for term, n in seen.items() if self._may_be_keyword(_word(term))}
        total, median = sum(counts.values()), self.median_idf
        weights = {
            term: count * (self.idf_freq.get(_word(term), median) / total)
            for term, count in counts.items()
        }
        return _ranked(weights, topK, withWeight)


class TextRank(_Extractor):
    """Ranks words by PageRank on the graph of those that stand near each other.

    The method is Mihalcea and Tarau's (2004).

    Attributes:
        span: The width of the window in which two words are linked, in tokens. It begins as 5.
        stop_words: The words that are left out, in lower case.
    """

    span: int
    stop_words: set[str]

    def __init__(self) -> None:
        super().__init__()
        self.tokenizer = self.postokenizer
        self.pos_filt = frozenset(_CONTENT_TAGS)
        self.span = 5

    def pairfilter(self, wp: pair) -> bool:
        """Decide whether a word may be a keyword. A subclass may overrule it.

        Args:
            wp: The word and its tag.

        Returns:
            Whether its tag is allowed, and it is neither a stop word nor a single character.
        """
        return wp.flag in self.pos_filt and self._may_be_keyword(wp.word)

    def textrank(
        self,
        sentence: Text,
        topK: int | None = 20,
        withWeight: bool = False,
        allowPOS: Collection[str] = _CONTENT_TAGS,
        withFlag: bool = False,
    ) -> list[Any]:
        """Find a text's keywords. `extract_tags` is another name for it.

        Args:
            sentence: A string, or bytes in UTF-8 or GBK.
            topK: How many to give. None or 0 gives all.
            withWeight: Give each as (keyword, weight). The first has weight 1.
            allowPOS: Keep only the words with these tags.
            withFlag: Give each keyword as a `pair`.

        Returns:
            The keywords, the heaviest first.

        Raises:
            FstsegError: `sentence` is not a string or such bytes.
        """
        self.pos_filt = frozenset(allowPOS or ())
        terms: list[Any] = [
            (each if withFlag else each.word) if self.pairfilter(each) else None
            for each in self.tokenizer.cut(sentence)
        ]
        links: dict[Any, Counter[Any]] = defaultdict(Counter)
        for at, term in enumerate(terms):
            if term is not None:
                for neighbour in filter(None, terms[at + 1 : at + self.span]):
                    links[term][neighbour] += 1
                    links[neighbour][term] += 1
        return _ranked(_page_rank(links), topK, withWeight)

    extract_tags = textrank


def _page_rank(links: Mapping[Any, Counter[Any]]) -> dict[Any, float]:
    """The sweeps, their order and the final scale are those that give jieba's weights."""
    if not links:
        return {}
    degrees = {term: neighbours.total() for term, neighbours in links.items()}
    ranks = dict.fromkeys(links, 1 / len(links))
    for term in sorted(links) * _SWEEPS:
        votes = sum(n / degrees[other] * ranks[other] for other, n in links[term].items())
        ranks[term] = 1 - _DAMPING + _DAMPING * votes
    floor, highest = min(ranks.values()) / 10, max(ranks.values())
    return {term: (rank - floor) / (highest - floor) for term, rank in ranks.items()}


def _ranked(weights: Mapping[Any, float], most: int | None, with_weights: bool) -> list[Any]:
    ranking = sorted(weights.items(), key=itemgetter(1), reverse=True)[: most or None]
    return ranking if with_weights else [term for term, _ in ranking]


def _word(term: str | pair) -> str:
    return term if isinstance(term, str) else term.word


default_tfidf = TFIDF()
"""`extract_tags`, `tfidf` and `set_idf_path` are its methods."""
default_textrank = TextRank()
"""`textrank` is its method."""
extract_tags = default_tfidf.extract_tags
tfidf = default_tfidf.extract_tags
set_idf_path = default_tfidf.set_idf_path
textrank = default_textrank.textrank


def set_stop_words(stop_words_path: StrPath) -> None:
    """Add stop words for both `extract_tags` and `textrank`.

    Args:
        stop_words_path: A file with a word on each line. Case does not matter.

    Raises:
        FstsegError: It cannot be read. If it is missing, this is a `FileNotFoundError` too.
    """
    default_tfidf.set_stop_words(stop_words_path)
    default_textrank.set_stop_words(stop_words_path)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        remedies = {"ChineseAnalyzer": "write a Whoosh tokenizer over tokenize(text, 'search')"}
        raise not_offered(__name__, name, remedies)
