"""Lattices into Guo's machines, and words out."""

from math import inf, log

import oracle
import pynini
import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import confusion_network, least_weight, readings, small_slots
from pywrapfst import SymbolTable
from samples import CORPUS

import fstseg
from fstseg import FstsegError, Lexicon, machines
from fstseg.errors import LimitError
from fstseg.learning.ngram.arpa import write_arpa
from fstseg.learning.ngram.estimation import estimate
from fstseg.machines import accept, any_of


def table_of(*words):
    table = SymbolTable()
    for word in ("<eps>", *words):
        table.add_symbol(word)
    return table


def weights_of(words):
    """The least weight of each word string."""
    found = {}
    for _, string, weight in words.paths(output_token_type=words.output_symbols()).items():
        found[string] = min(float(weight), found.get(string, inf))
    return found


@given(small_slots("abcA"), strategies.dictionaries())
def test_restricting_to_a_lattice_keeps_the_words_of_its_strings(slots, dictionary):
    lexicon = Lexicon(dictionary, fold=True)
    restricted = lexicon.restrict(confusion_network(slots))
    expected = {word for _, text, _ in readings(slots) for word in lexicon.restrict(text)}
    assert {word: restricted.cost(word) for word in restricted} == {
        word: lexicon.cost(word) for word in expected
    }


@pytest.mark.parametrize("operation", ["exhaustive", "critical", "forward", "backward"])
@given(slots=small_slots("abc"), dictionary=strategies.dictionaries())
@settings(max_examples=30)
def test_guos_sets_on_a_lattice(operation, slots, dictionary):
    lattice = pynini.arcmap(confusion_network(slots), map_type="rmweight")
    machine = getattr(machines, operation)(Lexicon(dictionary).restrict(lattice), alphabet=lattice)
    assert set(machines.tokenizations(lattice @ machine)) == {
        words
        for _, text, _ in readings(slots)
        for words in oracle.OPERATIONS[operation](text, oracle.completed(set(dictionary), text))
    }


def test_a_lexicon_from_an_acceptor():
    days = (accept("星期") | accept("周") + pynini.accep("", log(4))) + any_of("一日")
    assert Lexicon(days.ques).counts == pytest.approx(
        {"星期一": 1, "星期日": 1, "周一": 0.25, "周日": 0.25}
    )
    for machine, message in [
        (pynini.cross(accept("a"), accept("b")), "transducer"),
        (pynini.accep("周"), "UTF-8 bytes"),
    ]:
        with pytest.raises(FstsegError, match=message):
            Lexicon(machine)
    assert "aaa" in Lexicon(accept("a").plus)
    numbers = Lexicon(any_of("0123456789") ** 9)
    assert "123456789" in numbers
    with pytest.raises(FstsegError, match="too many"):
        len(numbers)


def test_a_restricted_lexicon_keeps_its_costs_when_completed():
    lexicon = Lexicon({"ab": 3, "bc": 1, "xy": 400})
    completed = lexicon.restrict("ab").complete()
    assert (completed.cost("ab"), completed.cost("a")) == (lexicon.cost("ab"), lexicon.cost("bc"))


@pytest.mark.parametrize(
    "call",
    [
        lambda: accept(3),
        lambda: any_of(["ab"]),
        lambda: any_of(3),
        lambda: Lexicon(["a"]).restrict(["a"]),
        lambda: Lexicon(["a"]).spans(None),
        lambda: Lexicon(["a"]).complete([3]),
        lambda: machines.critical(["a"], alphabet=3),
        lambda: machines.to_words("a"),
        lambda: machines.to_words(accept(""), symbols={"a": 1}),
    ],
)
def test_a_wrong_type_is_our_error(call):
    with pytest.raises(FstsegError):
        call()


@pytest.mark.parametrize("method", ["unigram", "phrase", "loglinear", "wordclass"])
def test_word_machines_hold_the_lattices_tokenizations_in_nats(method):
    segmenter, text = fstseg.train(CORPUS, method=method), "他研究 生命🙂"
    lattice = segmenter.lattice(text)
    expected = {" ".join(each.words): each.cost for each in lattice.nbest(1000)}
    assert weights_of(lattice.word_fst(beam=None)) == pytest.approx(expected, abs=1e-3)
    tokenized = segmenter.compose(accept(text), beam=None, boundary="/")
    words = machines.to_words(tokenized, boundary="/")
    assert weights_of(words) == pytest.approx(expected, abs=1e-3)
    best = min(expected.values())
    assert least_weight(lattice.fst(nats=True)) == best == least_weight(lattice.fst()) / 256
    alone = accept(text) @ segmenter.fst(text, nats=True)
    assert least_weight(alone) == least_weight(accept(text) @ segmenter.fst(text)) / 256 != 0


def test_the_unigram_machine_in_nats():
    machine = machines.unigram({"ab": 1, "c": 3}, nats=True)
    assert least_weight(accept("ab") @ machine) == pytest.approx(log(4), abs=1 / 256)


def test_a_users_table_and_its_unknown_word():
    segmenter = fstseg.load(Lexicon(["ab", "c d"]), grammars=[])
    lattice, tokenized = segmenter.lattice("abc d"), segmenter.compose(accept("abc d"))
    for words_of in lattice.word_fst, lambda **options: machines.to_words(tokenized, **options):
        found = weights_of(words_of(symbols=table_of("ab", "c<U+0020>d", "?"), unknown="?"))
        assert set(found) == {"ab c<U+0020>d", "? ? c<U+0020>d", "ab ? ?", "? ? ? ?"}
        assert set(weights_of(words_of(symbols=table_of("ab", "c d"), unknown=None))) == {"ab c d"}
        with pytest.raises(FstsegError, match="neither 'a' nor '<unk>'"):
            words_of(symbols=table_of("ab"))


def test_words_that_a_table_lacks_are_never_listed(monkeypatch):
    letters = any_of("abc") ** 30 + accept("/")
    words = machines.to_words(letters, symbols=table_of("<unk>", "a" * 30), boundary="/")
    assert set(weights_of(words)) == {"<unk>", "a" * 30}
    monkeypatch.setattr(fstseg.limits, "MACHINE_ARCS", 10_000)
    with pytest.raises(LimitError, match="symbols="):
        machines.to_words(letters, boundary="/")


def test_what_is_not_tokenized():
    with pytest.raises(FstsegError, match="no boundary after it"):
        machines.to_words(accept("ab"))
    with pytest.raises(FstsegError, match="cycle"):
        machines.to_words(machines.exhaustive(["ab"]))


@pytest.fixture(scope="module", params=[1, 2, 3])
def arpa(request, tmp_path_factory):
    model = estimate(CORPUS, request.param)
    write_arpa(model, path := tmp_path_factory.mktemp("arpa") / "words.arpa")
    return model, path


@given(st.lists(st.sampled_from(["他", "研究", "生命", "的", "在", "蓝莓派"]), max_size=5))
@settings(max_examples=30)
def test_an_arpa_model_as_a_machine(arpa, words):
    model, path = arpa
    tokenized = accept("".join(f"{word}/" for word in words))
    ours = machines.to_words(tokenized, boundary="/")
    scored = ours @ machines.from_arpa(path, symbols=ours.output_symbols())
    assert set(weights_of(scored)) == {" ".join(words)}
    whole = machines.from_arpa(path)
    theirs = machines.to_words(tokenized, symbols=whole.input_symbols(), boundary="/") @ whole
    # An interpolated model never gains by backing off early, though its later history may.
    for each in scored, theirs:
        assert least_weight(each) <= model.sentence_cost(words) + 1e-3
        if model.order < 3:
            assert least_weight(each) == pytest.approx(model.sentence_cost(words), abs=1e-3)
    assert least_weight(scored) == pytest.approx(least_weight(theirs), abs=1e-3)
