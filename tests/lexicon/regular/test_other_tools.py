"""foma, HFST and lttoolbox read what we write as we do, and we read what they write."""

import os
import re
import subprocess
from itertools import islice, product
from pathlib import Path
from random import Random

import pynini
import pytest
from analysers import FLAGS, LEXC, att, foma, looked_up, require, tool
from command import run

import fstseg
from fstseg import machines
from fstseg.cli.options.machine import MACHINES
from fstseg.lexicon.lexicon import table_of

PIECES = ["", "un", "sand", "fund", "ice cream", "café", "bench", "fox", "s", "es", "ed", "able"]
CANDIDATES = sorted({"".join(each) for each in product(PIECES, repeat=3)} - {""})
SWEDISH = Path("/usr/share/apertium/apertium-swe-dan/swe-dan.automorf.bin")


@pytest.fixture(autouse=True)
def in_a_folder_with_the_grammar(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("toy.lexc").write_text(LEXC, "utf-8")


def ours(lexicon, words):
    analyses = table_of(lexicon).analyses
    return {
        word: {each.text: each.cost / 256 for each in analyses(word)}
        for word in words
        if word in lexicon
    }


def as_sets(results):
    return {word: set(each) for word, each in results.items()}


def test_words_and_analyses_equal_flookups():
    foma("read lexc toy.lexc", "write att toy.att", "save stack toy.foma")
    theirs = looked_up(["flookup", "toy.foma"], CANDIDATES)
    assert {"unfundable", "foxbenches", "ice creams"} <= theirs.keys()
    assert not {"fundable", "unfund", "foxs"} & theirs.keys()
    assert as_sets(ours(fstseg.Lexicon.load("toy.att"), CANDIDATES)) == as_sets(theirs)


@pytest.mark.parametrize("generates", [True, False])
def test_words_analyses_and_weights_equal_hfst_lookups(generates):
    tool("hfst-lexc", "-q", "toy.lexc", "-o", "generator.hfst")
    tool("hfst-invert", "generator.hfst", "-o", "analyser.hfst")
    tool("hfst-fst2fst", "-w", "analyser.hfst", "-o", "analyser.hfstol")
    tool("hfst-fst2txt", "generator.hfst" if generates else "analyser.hfst", "-o", "toy.att")
    theirs = looked_up(["hfst-lookup", "-q", "analyser.hfstol"], CANDIDATES)
    assert theirs["fund"] == {"fund+N+Sg": 3.25, "fund+V": 4}
    assert ours(fstseg.Lexicon.load("toy.att"), CANDIDATES) == theirs


def test_random_flags_hold_where_they_do_in_the_tools():
    """HFST lets @D pass a value that @N has left possible, and foma does not."""
    words = ["".join(each) for length in (1, 2, 3, 4) for each in product("ab", repeat=length)]
    for seed in range(30):
        random, is_for_hfst = Random(seed), seed % 2
        flags = [each for each in FLAGS if not (is_for_hfst and each.startswith("@N"))]
        arcs = [(state, random.choice("ab" if state % 2 else flags)) for state in [*range(6)] * 2]
        rows = (f"{state} {(state + 1) % 6} {symbol} {symbol}" for state, symbol in arcs)
        Path(name := f"{seed}.att").write_text(att(*rows, "0", "2", "4"))
        if is_for_hfst:
            tool("hfst-txt2fst", name, "-o", "r.hfst")
            tool("hfst-fst2fst", "-w", "r.hfst", "-o", "r.hfstol")
        else:
            foma(f"read att {name}", "save stack r.foma")
        lookup = ["hfst-lookup", "-q", "r.hfstol"] if is_for_hfst else ["flookup", "r.foma"]
        lexicon = fstseg.Lexicon.load(name)
        assert {word for word in words if word in lexicon} == looked_up(lookup, words).keys()


def test_a_guesser_reads_any_character_as_in_foma():
    foma('regex [?+ "+Guess":{ish}] | [{x} "+N":?];', "write att g.att", "save stack g.foma")
    words = ["研究ish", "ish", "xish", "x🙂", "xx", "x", "ab"]
    theirs = looked_up(["flookup", "g.foma"], words)
    assert theirs["研究ish"] == {"研究+Guess": 0}
    assert as_sets(ours(fstseg.Lexicon.load("g.att"), words)) == as_sets(theirs)


DIX = """<?xml version="1.0" encoding="UTF-8"?>
<dictionary><alphabet>abcdefghijklmnopqrstuvwxyzö</alphabet>
<sdefs><sdef n="n"/><sdef n="pl"/><sdef n="adv"/><sdef n="num"/></sdefs>
<section id="main" type="standard">
<e><i>sjö</i><p><l></l><r><s n="n"/></r></p></e>
<e><i>sjö</i><p><l>ar</l><r><s n="n"/><s n="pl"/></r></p></e>
<e><p><l>i<b/>dag</l><r>idag<s n="adv"/></r></p></e>
</section>
<section id="final" type="inconditional">
<e><re>[0-9]+</re><p><l></l><r><s n="num"/></r></p></e>
</section></dictionary>
"""


@pytest.mark.parametrize("options", [[], ["-H"]])
def test_both_of_lt_prints_spellings(options):
    Path("toy.dix").write_text(DIX, "utf-8")
    tool("lt-comp", "lr", "toy.dix", "toy.bin")
    Path("toy.txt").write_text(tool("lt-print", *options, "toy.bin"), "utf-8")
    words = fstseg.load("toy.txt").tag("i dag2048sjöar")
    assert [(word.text, word.lemma, word.tag) for word in words] == [
        ("i dag", "idag", "<adv>"),
        ("2048", "2048", "<num>"),
        ("sjöar", "sjö", "<n><pl>"),
    ]


@pytest.mark.parametrize(
    ("name", "making", "word"),
    [
        ("toy.lexc", "true", "foxes"),
        ("toy.txt", "cp toy.lexc toy.txt", "foxes"),
        ("toy.bin", "foma -e 'read lexc toy.lexc' -e 'save stack toy.bin' -s", "foxes"),
        ("toy.pl", "foma -e 'read lexc toy.lexc' -e 'write prolog toy.pl' -s", "foxes"),
        ("toy.foma", "echo 'read lexc toy.lexc' > toy.foma", "foxes"),
        ("toy.hfst", "hfst-lexc toy.lexc -o toy.hfst", "foxes"),
        ("toy.hfstol", "hfst-lexc toy.lexc | hfst-invert | hfst-fst2fst -w > toy.hfstol", "foxes"),
        ("toy.dix", "true", "sjöar"),
        ("my toy.bin", "lt-comp lr toy.dix 'my toy.bin'", "sjöar"),
    ],
)
def test_the_command_in_a_refusal_converts_the_file(name, making, word):
    require("foma", "hfst-lexc", "lt-comp")
    Path("toy.dix").write_text(DIX, "utf-8")
    subprocess.run(making, shell=True, check=True, capture_output=True)
    refused = run("segment", "-d", name, word)
    assert (refused.code, refused.out) == (2, "")
    [command] = re.findall("`(.*)`", refused.err)
    subprocess.run(command, shell=True, check=True, capture_output=True)
    assert word in fstseg.Lexicon.load(Path(name).with_suffix(".att"))


def in_pynini(name, texts, options):
    assert run("export", "machine", "--machine", name, *options, "-o", "m.fst").code == 0
    fst, found = pynini.Fst.read("m.fst"), {}
    for text in texts:
        paths = (machines.accept(text) @ fst).paths(output_token_type="utf8")
        for _, written, weight in paths.items():
            results = found.setdefault(text, {})
            results[written] = min(float(weight), results.get(written, float("inf")))
    return found


@pytest.mark.parametrize("name", MACHINES)
@pytest.mark.parametrize("is_regular", [False, True])
def test_an_exported_machine_is_the_same_relation_in_foma_and_hfst(name, is_regular):
    texts = ["abcd", "a b0", "研究 cdab", "ab|cd|", "a b|0|", "fundsand", "foxes|", "ice creamfox"]
    options = ["--words", "ab,bc,cd,a b,0,研究", "--boundary", "|"]
    if is_regular:
        foma("read lexc toy.lexc", "write att toy.att")
        options += ["-d", "toy.att"]
    expected = in_pynini(name, texts, options)
    assert len(expected) > 1
    export = ["export", "machine", "--machine", name, *options, "-o", "m.att", "--dialect"]
    assert "--dialect foma" in run(*export, "hfst").err
    tool("hfst-txt2fst", "m.att", "-o", "m.hfst")
    assert looked_up(["hfst-lookup", "-q", "m.hfst"], texts) == expected
    for dialect in "hfst", "foma":
        run(*export, dialect)
        foma("read att m.att", "save stack m.foma")
        kept = [text for text in texts if dialect == "foma" or " " not in text]
        found = as_sets(looked_up(["flookup", "-i", "m.foma"], kept))
        assert found == {text: set(expected[text]) for text in kept if text in expected}


def test_an_exported_lattice_has_its_tokenizations_in_hfst():
    run("export", "lattice", "abc", "--words", "ab,bc", "--dialect", "hfst", "-o", "l.att")
    tool("hfst-txt2fst", "l.att", "-o", "l.hfst")
    strings = tool("hfst-fst2strings", "-X", "print-space", "l.hfst").splitlines()
    assert {each.split(":")[0].strip() for each in strings} == {"a b c", "ab c", "a bc"}


def test_apertiums_swedish_has_the_words_and_analyses_of_lt_proc():
    if not SWEDISH.exists() and not os.environ.get("CI"):
        pytest.skip("apertium-swe-dan is not installed")
    Path("swedish.att").write_text(tool("lt-print", "-H", SWEDISH), "utf-8")
    swedish, words = (
        fstseg.Lexicon.load("swedish.att"),
        [*islice(fstseg.Lexicon.load("sv"), 10_000)],
    )
    # The snowman keeps lt-proc from reading two lines as one phrase.
    lines = tool("lt-proc", SWEDISH, stdin="".join(f"{word} ☃\n" for word in words))
    theirs = {}
    for word, line in zip(words, lines.splitlines(), strict=True):
        if whole := re.fullmatch(rf"\^{re.escape(word)}/([^*$][^$]*)\$ .*☃.*", line):
            theirs[word] = set(whole[1].split("/"))
    assert len(theirs) > 7_000
    assert {word for word in words if word in swedish} == theirs.keys()
    assert as_sets(ours(swedish, sample := list(theirs)[::10])) == {w: theirs[w] for w in sample}
    with pytest.raises(fstseg.FstsegError, match="restrict"):
        machines.critical(swedish)
