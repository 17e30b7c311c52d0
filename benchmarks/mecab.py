"""MeCab's dictionaries beside MeCab itself, as fugashi runs it, beside mecab-ko and vibrato."""

import compileall
import os
import sys
from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import fugashi
import mecab as mecab_ko

import fstseg
from benchmarks import corpora
from benchmarks.measure import line_by_line, process, race, race_processes, table
from fstseg.lexicon.mecab import compiled
from fstseg.lexicon.mecab.folders import folder_of
from fstseg.lexicon.mecab.parts import Characters, WordFile
from fstseg.runtime.mecab import search as layout
from fstseg.text.corpus import read_corpus

_GOLD = {"ja-unidic": "ja_gsd", "ja-ipadic": "ja_gsd", "ko-mecab": "ko_gsd"}
_SENTENCE = "今日は晴れです。"


def run() -> None:
    header = ["Dictionary", "Sentences", "Same words and features", "F", "F with tags"]
    table("MeCab's dictionaries on the treebanks", header, map(_accuracy, _GOLD))
    header = ["Dictionary", "Call", "M characters/s", "Peer", "Its speed", "Ratio"]
    table("Their speed", header, (row for name in _GOLD for row in _speeds(name)))
    header = ["Dictionary", "First use, s", "Warm start, s", "fugashi, s", "Ratio", "MB", "Its MB"]
    table("A process that cuts one sentence", header, map(_starts, _GOLD))


@cache
def _lines(name: str) -> list[str]:
    lines = corpora.raw_lines(f"ud/{_GOLD[name]}.dev.conllu")
    return lines + corpora.raw_lines("ud/ja_gsd.train.txt") if name.startswith("ja") else lines


def _options(name: str) -> str:
    return f'-r "{os.devnull}" -d "{folder_of(name)}"'


def _peer(name: str) -> Callable[[str], list[tuple[str, ...]]]:
    """From a line to each word and its features. Only the fork has Korean's rule for spaces."""
    if name == "ko-mecab":
        fork = mecab_ko.MeCab()
        return lambda line: [
            (word.surface, *str(word.feature).split(",")) for word in fork.parse(line)
        ]
    tagger = fugashi.GenericTagger(_options(name))
    return lambda line: [(word.surface, *word.feature) for word in tagger(line)]


def _accuracy(name: str) -> list[object]:
    segmenter, analysis_by_peer = fstseg.load(name), _peer(name)

    def agree(line: str) -> bool:
        ours = [(word.text, *word.features.values()) for word in segmenter.tag(line)]
        theirs = [word for word in analysis_by_peer(line) if word[0].strip()]
        return [tuple(field for field in word if field is not None) for word in ours] == theirs

    row = [name, f"{len(_lines(name)):,}", f"{sum(map(agree, _lines(name))):,}"]
    if name == "ko-mecab":  # that treebank's words are what lies between spaces
        return [*row, "", ""]
    gold = list(read_corpus(corpora.path(f"ud/{_GOLD[name]}.dev.conllu"), keep_tags=True))
    scores = fstseg.evaluate(gold, [segmenter.tag(each.text) for each in gold], tags=True)
    return [*row, scores.f, scores.tag_f if name == "ja-unidic" else ""]


def _speeds(name: str) -> Iterator[list[object]]:
    segmenter, lines = fstseg.load(name), _lines(name)
    wakati = fugashi.GenericTagger(f"{_options(name)} -Owakati")
    tagger = fugashi.GenericTagger(_options(name))
    races = [
        ("segment", segmenter.segment, "fugashi", lambda line: wakati.parse(line).split()),
        (
            "tag",
            lambda line: [word.tag for word in segmenter.tag(line)],
            "fugashi",
            lambda line: [word.feature[0] for word in tagger(line)],
        ),
    ]
    if name == "ja-ipadic":  # it reads a matrix only as text, and UniDic's would be 400 MB
        races.append(("segment", segmenter.segment, "vibrato", _vibrato(name)))
    millions = sum(map(len, lines)) / 1e6
    for call, ours, peer, theirs in races:
        times = race({"ours": line_by_line(ours, lines), "theirs": line_by_line(theirs, lines)}, 7)
        speed, its_speed = millions / times["ours"], millions / times["theirs"]
        yield [
            name,
            f"`{call}`",
            f"{speed:.2f}",
            peer,
            f"{its_speed:.2f}",
            f"{speed / its_speed:.1f}",
        ]


def _starts(name: str) -> list[object]:
    # Installing a package compiles its modules, so a checkout's are compiled too.
    compileall.compile_dir(Path(fstseg.__file__).parent, quiet=1)
    ours = f"import fstseg; fstseg.load({name!r}).segment({_SENTENCE!r})"
    theirs = f"import fugashi; fugashi.GenericTagger({_options(name)!r}).parse({_SENTENCE!r})"
    with TemporaryDirectory() as empty, patch.dict(os.environ, FSTSEG_CACHE=empty):
        first = process(sys.executable, "-c", ours).seconds
        usage = race_processes({code: [sys.executable, "-c", code] for code in (ours, theirs)}, 15)
    (seconds, megabytes), (its_seconds, its_megabytes) = usage[ours], usage[theirs]
    ratio = f"{seconds / its_seconds:.1f}"
    return [
        name,
        f"{first:.1f}",
        seconds,
        its_seconds,
        ratio,
        round(megabytes),
        round(its_megabytes),
    ]


def _vibrato(name: str) -> Callable[[str], list[str]]:
    """It loads only the source form, which is here written out from the compiled one."""
    import vibrato

    words, unknown, characters, matrix = compiled.read_parts(folder_of(name))
    rows = enumerate(matrix.T.tolist())
    cells = (f"{right} {left} {cost}\n" for right, row in rows for left, cost in enumerate(row))
    sizes = f"{matrix.shape[1]} {matrix.shape[0]}\n"
    texts = _csv(words), sizes + "".join(cells), _char_def(characters), _csv(unknown)
    model = vibrato.Vibrato.from_textdict(*texts, ignore_space=True, max_grouping_len=24)
    return model.tokenize_to_surfaces


def _csv(words: WordFile) -> str:
    entries = words.entries.tolist()
    return "".join(
        '"{}",{},{},{},*\n'.format(surface.replace('"', '""'), *entry)
        for surface, first, count in zip(words.surfaces, words.firsts, words.counts, strict=True)
        for entry in entries[first : first + count]
    )


def _char_def(characters: Characters) -> str:
    names = characters.categories
    rules, ranges, first = dict.fromkeys(names, "0 1 0"), [], 0
    for bits, run in groupby(characters.classes.tolist()):
        name = names[(bits >> layout.CATEGORY_BITS) % layout.CATEGORIES]
        length = (bits >> layout.LENGTH_SHIFT) & layout.LONGEST_PREFIX
        rules[name] = f"{bits >> layout.INVOKE_SHIFT} {(bits >> layout.GROUP_SHIFT) & 1} {length}"
        others = (each for at, each in enumerate(names) if (bits >> at) & 1 and each != name)
        last = first + len(list(run)) - 1
        ranges.append(f"0x{first:04X}..0x{last:04X} {' '.join([name, *others])}\n")
        first = last + 1
    return "".join([*(f"{name} {rule}\n" for name, rule in rules.items()), *ranges])
