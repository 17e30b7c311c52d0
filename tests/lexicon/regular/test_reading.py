"""Machines as files and from pynini: their spellings, their sides, and what is refused."""

import base64
import gzip
import json
import pickle
import struct

import pynini
import pytest
import pywrapfst
from analysers import att, words_att
from command import finished, run, started

import fstseg
from fstseg import FstsegError, Lexicon, limits, machines
from fstseg.errors import LimitError
from fstseg.lexicon.machine_files import machine_format
from fstseg.lexicon.regular import loading

AB_PLUS = att("0 1 a a", "1 2 b b", "2 0 @0@ @0@", "2")


@pytest.mark.parametrize(
    "text",
    [
        AB_PLUS,
        AB_PLUS.replace("\n", "\r\n"),
        AB_PLUS.replace("\n", "  \n"),
        "\ufeff" + AB_PLUS.rstrip(),
        att("1 2 b b", "2 0 @0@ @0@", "0 1 a a", "2"),  # the start is 0 wherever it stands
        att("7 1 a a", "1 0 b b", "0 7 <eps> <eps>", "0"),  # but for OpenFst it comes first
        att("7 1 97 97", "1 0 98 98", "0 7 0 0", "0"),
        att("0 1 a", "1 2 b 0.5", "2 0 <eps>", "2"),
        att("0 1 a a 0,5 ", "1 2 b b 0,0 ", "2 0 ε ε 0,0 ", "2 0,0"),
        att("0 900000000000 ab ab", "900000000000 0 @0@ @0@", "900000000000"),
        "0 1 a a\n1  2 b b\n\n2 0 @0@ @0@\n2\n",
        att("0 1 a a", "1 2 b b", "2", "--", "0 1 a a", "1 0 b b", "0 2 ab ab", "2"),
        gzip.compress(AB_PLUS.encode()),
    ],
)
def test_the_spellings_of_one_machine(loaded, text):
    assert loaded(text).spans("ababa") == [(0, 2), (0, 4), (2, 4)]


def test_a_machine_is_told_from_a_numbered_list_by_its_content(loaded):
    assert "abab" in loaded(AB_PLUS, "machine.txt")
    assert "abab" in loaded(AB_PLUS.replace("\t", " "), "machine.txt", format="att")
    ranks = "rank\tcount\tword\n0\t90\t的\n1\t80\t了\n"
    assert dict(loaded(ranks, "list.tsv").counts) == {"的": 90, "了": 80}
    assert machine_format("0\t90\t的\tu\n1\t80\t了\tu\n".encode(), "list.tsv", None) is None
    assert set(loaded("0\n1\n12\n", "numbers.txt")) == {"0", "1", "12"}


def test_epsilon_is_a_letter_in_greek(loaded):
    assert set(loaded(att("0 1 μ μ", "1 2 ε ε", "2"))) == {"με"}
    with pytest.raises(FstsegError, match="lt-print -H"):
        loaded(att("0 1 μ μ 0 ", "1 2 ε ε 0 ", "2"))


def test_any_other_character_is_other_to_its_own_machine(loaded):
    guesser = ["0 1 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@", "1 2 a a", "2"]
    lexicon = loaded(att(*guesser, "--", "0 1 b b", "1"))
    assert [word in lexicon for word in ("🙂a", "ba", "aa", "b")] == [True, True, False, True]


def test_the_surface_is_the_side_without_tags_or_the_one_named(loaded, tmp_path):
    tagged = words_att([("mice", "mouse+N+Pl", 0)])
    assert set(loaded(tagged)) == {"mice"}
    assert set(loaded(tagged, side="input")) == {"mouse+N+Pl"}
    with pytest.raises(FstsegError, match="--side input or --side output"):
        loaded(words_att([("mice", "mouse", 0)]))
    done = run("segment", "-d", tmp_path / "machine.att", "--side", "output", "micemice")
    assert done.out == "mice mice\n"
    with pytest.raises(FstsegError, match="no side 'upper'"):
        loaded(tagged, side="upper")


def test_machines_from_pynini():
    with pynini.default_token_type("utf8"):
        stems = pynini.union("猫", pynini.accep("熊猫", 2))
        spelled = stems + pynini.cross("们", "+Pl").ques
        bracketed = stems + pynini.cross("们", "[+Pl]").ques
    for analyser in spelled, bracketed, pynini.invert(bracketed):
        [word] = fstseg.load(Lexicon(analyser), grammars=[]).tag("熊猫们")
        assert (word.lemma, word.tag, word.features) == ("熊猫", "+Pl", {"analyses": ("熊猫+Pl",)})
    assert Lexicon(stems.plus).cost("熊猫猫熊猫") == 4 * 256
    assert "ＡB" in Lexicon(machines.any_of("aB").plus, fold=True)
    with pytest.raises(FstsegError, match=r"machines\.from_bytes"):
        Lexicon(pynini.accep("猫").plus)


@pytest.mark.parametrize("arc_type", ["standard", "log", "log64"])
@pytest.mark.parametrize("layout", ["vector", "const"])
@pytest.mark.parametrize("has_symbols", [False, True])
def test_openfsts_files(loaded, arc_type, layout, has_symbols):
    symbols = pynini.SymbolTable()
    for name in "<eps>", "研", "究", "<U+0020>":
        symbols.add_symbol(name)
    text, token_type = ("研 <U+0020> 究", symbols) if has_symbols else ("研 究", "utf8")
    fst = pynini.accep(text, 1.5, arc_type, token_type).star
    if has_symbols:
        fst.set_input_symbols(symbols)
    data = pywrapfst.convert(fst, layout).write_to_string()
    assert loaded(data, "machine.bin").cost("研 究研 究") == 3 * 256
    for length in range(4, len(data), 7):
        with pytest.raises(FstsegError, match="cut short"):
            loaded(data[:length], "machine.fst")


def test_a_machine_is_compiled_once_and_again_when_it_changes(loaded, tmp_path, monkeypatch):
    loaded(AB_PLUS)
    with monkeypatch.context() as patch:
        patch.setattr(loading, "_compiled", pytest.fail)
        assert "abab" in Lexicon.load(tmp_path / "machine.att")
    assert "abab" not in loaded(AB_PLUS.replace("b", "cd"))


def test_a_machine_from_a_pipe(tmp_path):
    (text := tmp_path / "text").write_text("ababx\n")
    assert run("segment", "-d", "-", "-i", text, stdin=AB_PLUS).out == "abab x\n"


def test_an_analyser_needs_no_pynini(nouns_file, tmp_path):
    arguments = ["segment", "-d", nouns_file, "--tags", "catsanddogs"]
    run(*arguments)  # which compiles the grammars
    (tmp_path / "pynini.py").write_text("raise ImportError")
    (copy := tmp_path / "copy.att").write_bytes(nouns_file.read_bytes())
    done = finished(started(*arguments[:2], copy, *arguments[3:], env={"PYTHONPATH": tmp_path}))
    assert (done.out, done.err) == (run(*arguments).out, "")


def with_count(fst, states):
    data = bytearray(fst.write_to_string())
    struct.pack_into("<q", data, 50, states)
    return bytes(data)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (AB_PLUS + "2\t3\ta\ta\tx\n", "line 5: .* neither an arc"),
        (AB_PLUS + "2\t-3\ta\ta\n", "line 5"),
        (AB_PLUS + "2\tnan\n", "line 5"),
        ("cat\ndog\n", "line 1"),
        (AB_PLUS[:-2], "no final state"),
        ("", "no final state"),
        ("0\n", "no word"),
        (att("0 1 a a", "0 0 @0@ @0@ -1", "1"), "negative weight"),
        (att("0 1 @E.A.B@ @E.A.B@", "1 2 a a", "2"), "eliminate flag A"),
        (att("0 1 99999999 99999999", "1"), "symbol tables"),
        (with_count(machines.accept("ab"), 1 << 40), "over 5,000,000 states"),
        (with_count(machines.accept("ab"), 4_000_000), "cut short"),
        (machines.critical(["ab"]).write_to_string(), "no symbol table names it"),
    ],
)
def test_a_damaged_machine_is_refused(loaded, content, message):
    with pytest.raises(FstsegError, match=f"machine.att.*{message}"):
        loaded(content)


def test_a_huge_machine_is_refused_before_it_is_parsed(loaded, monkeypatch):
    monkeypatch.setattr("fstseg.lexicon.regular.att.read_att", pytest.fail)
    with pytest.raises(LimitError, match="5,000,000 arcs"):
        loaded(gzip.compress(b"0\t0\ta\ta\n" * (limits.MACHINE_ARCS + 1), 1))


def test_flags_with_too_many_settings_are_refused(loaded):
    rows = (f"{n} {n + 1} @P.F{n}.{x}@ @P.F{n}.{x}@" for n in range(40) for x in "xy")
    with pytest.raises(LimitError, match="settings of its flags"):
        loaded(att(*rows, "40 41 a a", "41"))


def test_an_archive_is_named(tmp_path):
    with pynini.Far(str(path := tmp_path / "words.far"), "w") as far:
        far["words"] = machines.accept("ab")
    assert "farextract" in run("segment", "-d", path, "ab").err


BYTES = "".join(f"{base64.b64encode(bytes([n])).decode()} {n - 33}\n" for n in range(33, 99))


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (json.dumps({"version": "1.0", "truncation": None, "model": {}}, indent=2), "Hugging Face"),
        (BYTES, "tiktoken"),
        (
            b"\n\x0e\n\x05<unk>\x15\0\0\0\0\x18\x02\n\x0c\n\x03<s>\x15\0\0\0\0",
            "SentencePiece model",
        ),
        ("<unk>\t0\n<s>\t0\n</s>\t0\n▁the\t-3.2\ning\t-4\n", "SentencePiece vocabulary"),
        ("#version: 0.2\nĠ t\nĠ a\n", "merges"),
    ],
)
def test_a_language_models_vocabulary_is_named(loaded, content, kind):
    with pytest.raises(FstsegError, match=kind):
        loaded(content, "vocabulary")


def test_a_wordpiece_vocabulary_is_read_with_a_note(loaded, caplog):
    assert "read" in loaded("[PAD]\n[UNK]\n[CLS]\n[SEP]\nread\n##able\n", "vocab.txt")
    assert "WordPiece" in caplog.text


def test_a_pickled_lexicon_is_whole(nouns):
    copy = pickle.loads(pickle.dumps(nouns))
    assert copy.spans("catsanddogs") == nouns.spans("catsanddogs")
    assert repr(copy) == "<Lexicon of an analyser with 18 states>"
