"""A tiny parallel corpus with its links, and small translators made from rules."""

from functools import cache

import fstseg
from fstseg.joint import Translator
from fstseg.joint.model import JointModel
from fstseg.joint.rules import RuleTable
from fstseg.learning.ngram.estimation import estimate

_PEOPLE = {"老师": "the teacher", "学生": "the student", "他": "he", "她": "she"}
_DEEDS = {"喜欢": "likes", "研究": "studies", "画": "draws"}
_THINGS = {"猫": "cats", "海洋": "oceans", "生命": "life", "音乐": "music"}
_PLACES = {"学校": "school", "家": "home"}


def _pair(chunks, order):
    """Each chunk is a source word and its translation; `order` is that of the target."""
    target, links = [], []
    for place in order:
        for word in chunks[place][1].split():
            links.append(f"{place}-{len(target)}")
            target.append(word)
    return " ".join(word for word, _ in chunks), " ".join(target), " ".join(links)


def _pairs():
    stop = ("。", ".")
    for who in _PEOPLE.items():
        for deed in _DEEDS.items():
            for number, thing in enumerate(_THINGS.items()):
                yield _pair([who, deed, thing, stop], range(4))
                place = list(_PLACES.items())[number % 2]
                yield _pair([who, ("在", "at"), place, deed, thing, stop], [0, 3, 4, 1, 2, 5])


_ALL = list(_pairs())
HELD_OUT = [(source.replace(" ", ""), target) for source, target, _ in _ALL[::7]]
TRAINING = [row for number, row in enumerate(_ALL) if number % 7]


def write_corpus(folder):
    """The paths of the pairs, their links and the held-out pairs."""
    texts = {
        "pairs.tsv": (f"{source}\t{target}\ta further column" for source, target, _ in TRAINING),
        "links.txt": (links for *_, links in TRAINING),
        "dev.tsv": map("\t".join, HELD_OUT),
    }
    for name, lines in texts.items():
        (folder / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return [folder / name for name in texts]


@cache
def _tokenizer(corpus, order):
    return fstseg.train([line.split() for line in corpus], order=order, fold=False)


def translator_of(rules, sources, targets, *, orders=(2, 3), segmenters=("characters",), **more):
    """`sources` and `targets` are lines of words, for the tokenizer and the language model."""
    language = estimate((line.split() for line in targets), orders[1])
    tokenizer = _tokenizer(tuple(sources), orders[0])
    return Translator(JointModel(RuleTable.of(rules), language, tokenizer, segmenters, **more))
