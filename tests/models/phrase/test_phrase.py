from collections import Counter, defaultdict
from itertools import accumulate, product
from math import log, prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import CORPUS, corpora
from strategies import edits, texts

import fstseg
from fstseg import FstsegError, Lattice, machines
from fstseg.lattice.graph import START, Edge, Node
from fstseg.models.phrase import extraction
from fstseg.segmenter.storage import contents_of_segmenter
from fstseg.storage.table_file import encode
from fstseg.text.corpus import Sentence

ALGORITHMS = ["simple", "compatible", "dependency"]
ENGINES = ["native", "fst"]


def trained(corpus, **options):
    return fstseg.train(corpus, method="phrase", **{"fold": False, **options})


def table_of(segmenter):
    """As the paper writes it: {phrase: {"#$#": count}}."""
    return {
        phrase: {
            f"{pattern:0{len(phrase) + 1}b}".translate({48: "$", 49: "#"}): count
            for pattern, count in counts.items()
        }
        for phrase, counts in segmenter._pipeline.model.table
    }


def counted(corpus, max_length=10):
    table = defaultdict(Counter)
    for words in corpus:
        text, marks = "".join(words), "".join("#" + "$" * (len(w) - 1) for w in words) + "#"
        for start, length in product(range(len(text)), range(1, max_length + 1)):
            if start + length <= len(text):
                table[text[start : start + length]][marks[start : start + length + 1]] += 1
    return dict(table)


@given(corpora("ab𠮷"), st.integers(1, 15))
def test_the_table_counts_every_substring(corpus, max_length):
    assert table_of(trained(corpus, max_length=max_length)) == counted(corpus, max_length)


def test_no_phrase_holds_whitespace_or_an_unknown_gap():
    partial = Sentence("xyz", bytes([2, 1, 0, 2]))
    assert set(table_of(trained([["a", " ", "b"], partial]))) == {"a", "b", "x"}


@given(corpora(), st.integers(2, 3))
def test_pruning_drops_rare_phrases_and_keeps_characters(corpus, least):
    table = counted(corpus)
    kept = {p: counts for p, counts in table.items() if len(p) == 1 or counts.total() >= least}
    assert table_of(trained(corpus, prune=least)) == kept


@settings(max_examples=30)
@given(corpora("研究1２x."), corpora("研生3y."), st.booleans())
def test_an_update_gives_the_bytes_of_training_on_both(first, second, fold):
    first.append(["研究生命"] * 20)
    updated = fstseg.train(second, update=trained(first, fold=fold))
    both = trained(first + second, fold=fold)
    assert encode(contents_of_segmenter(updated)) == encode(contents_of_segmenter(both))


def splits(text):
    if not text:
        yield []
    for length in range(1, len(text) + 1):
        for rest in splits(text[length:]):
            yield [text[:length], *rest]


def derivations(table, text, algorithm):
    """Each as (probability, marks), straight from the paper: equation 3 and nothing else."""
    for phrases in splits(text):
        if not all(phrase in table for phrase in phrases):
            continue
        options = [
            sorted(table[p].items(), key=lambda o: (-o[1], o[0].replace("$", "!"))) for p in phrases
        ]
        for chosen in product(*(each[:1] if algorithm == "simple" else each for each in options)):
            marks = "#"
            for pattern, _ in chosen:
                if marks[-1] != pattern[0] and algorithm != "simple":
                    break
                marks = marks[:-1] + min(marks[-1], pattern[0]) + pattern[1:]
            else:
                if algorithm == "simple" or marks[-1] == "#":
                    shares = (
                        n / table[p].total() for p, (_, n) in zip(phrases, chosen, strict=True)
                    )
                    yield prod(shares), marks[:-1] + "#"


def marks_of(words):
    ends = {0, *accumulate(map(len, words))}
    return "".join("#" if at in ends else "$" for at in range(max(ends) + 1))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("algorithm", ["simple", "compatible"])
@settings(max_examples=60)
@given(corpus=corpora("ab"), text=texts("ab", 6).filter(bool))
def test_a_decoder_finds_the_most_probable_derivation(engine, algorithm, corpus, text):
    corpus.append(["ab"])
    table = counted(corpus)
    found = list(derivations(table, text, algorithm)) or list(derivations(table, text, "simple"))
    words = trained(corpus, smoothing=0).using(algorithm=algorithm, engine=engine).segment(text)
    ours = max(probability for probability, marks in found if marks == marks_of(words))
    # Each phrase's cost is rounded, and carries one unit more.
    assert log(max(found)[0] / ours) <= 2 * len(text) / 256


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@settings(max_examples=150)
@given(
    corpus=corpora(),
    changes=edits("abc "),
    text=texts("abcx \u0301", 14),
    smoothing=st.sampled_from([0, 0.5, 4]),
)
def test_the_engines_agree(algorithm, corpus, changes, text, smoothing):
    native = trained(corpus, smoothing=smoothing).using(algorithm=algorithm).with_words(**changes)
    assert native.tokenize(text) == native.using(engine="fst").tokenize(text)
    if text:
        assert native._native.cost(text) == 256 * native.lattice(text).nbest(1)[0].cost


def test_the_papers_lattice_forms_a_word_from_two_partial_words():
    """Section 3.2: e2 e5' e7, which spell #有#人##质$$疑#他#, against e1 e4 e6 e8."""
    closed, joined = (lambda at: Node(at, 0)), (lambda at: Node(at, 1))
    by_characters = [Edge(closed(at), closed(at + 1), (at + 1,), 100) for at in range(5)]
    e2 = Edge(START, closed(2), (1, 2), 50)
    e5 = Edge(closed(2), joined(3), (), 50)
    e7 = Edge(joined(3), closed(5), (4, 5), 50)
    lattice = Lattice("有人质疑他", [*by_characters, e2, e5, e7])
    assert [each.words for each in lattice.nbest(9)] == [
        ["有", "人", "质疑", "他"],
        [*"有人质疑他"],
    ]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_training_puts_the_papers_edges_on_the_lattice(algorithm, engine):
    corpus = [["有", "人", "来"], ["质问"], ["怀疑", "他"]]
    segmenter = trained(corpus).using(algorithm=algorithm, engine=engine)
    assert "质疑" not in segmenter.lexicon
    assert segmenter.segment("有人质疑他") == ["有", "人", "质疑", "他"]
    edges = {(edge.start, edge.end, edge.cuts) for edge in segmenter.lattice("有人质疑他").edges}
    assert edges >= {(0, 2, (1, 2)), (2, 3, ()), (3, 5, (4, 5))}


def test_the_backward_match_is_equation_4():
    """After #a$, b was cut #a$b# twice and #a$b$ once; alone it is mostly a word by itself."""
    table = trained([["ab"], ["ab"], ["abc"], *[["b"]] * 5], smoothing=0)._pipeline.model.table
    assert table.likelihoods(table.ending_at("ab", 2)[0], 1)[0b01] == 2 / 8
    assert table.in_context(table.ending_at("ab", 2), 1, 0b101, 2 / 8) == pytest.approx(2 / 3)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("algorithm", ["compatible", "dependency"])
def test_backing_off_to_algorithm_1(algorithm, engine):
    """a only ever began a word and c only ever stood alone, so no path is compatible."""
    segmenter = trained([["ab", "c"]], smoothing=0).using(algorithm=algorithm, engine=engine)
    assert segmenter.segment("acab") == ["a", "c", "ab"]


def test_folding_carries_over_to_other_digits_and_widths():
    assert trained(CORPUS, fold=True).segment("在１７７６年研究") == ["在", "１７７６年", "研究"]
    assert "0000年" in table_of(trained(CORPUS, fold=True))
    assert "2024年" in table_of(trained(CORPUS))


def test_a_latin_corpus_keeps_its_letters_apart():
    segmenter = trained([["this", "is", "his", "book"]] * 3, fold=True)
    assert segmenter.segment("HisBookIsThis") == ["His", "Book", "Is", "This"]


@pytest.mark.parametrize("algorithm", ["simple", "compatible"])
@pytest.mark.parametrize("whole", [True, False])
def test_decoding_is_composition_and_shortest_path(algorithm, whole):
    segmenter = trained(CORPUS, fold=True).using(algorithm=algorithm)
    text = "我们在１９９９年问研究生问题"
    fst = segmenter.fst(None if whole else text)
    assert list(machines.tokenizations(machines.accept(text) @ fst)) == [
        tuple(segmenter.segment(text))
    ]


def test_a_table_too_large_for_one_machine_is_refused(monkeypatch):
    segmenter = trained(CORPUS).using(algorithm="compatible")
    monkeypatch.setattr("fstseg.limits.MACHINE_ARCS", 500)
    with pytest.raises(FstsegError, match="prune the table"):
        segmenter.fst()
    assert segmenter.fst("研究").num_states() > 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: trained(CORPUS, max_length=16), "from 1 to 15"),
        (lambda: trained(CORPUS, prune=0), "prune must be"),
        (lambda: trained(CORPUS, smoothing=-1), "smoothing must be"),
        (lambda: trained(CORPUS, fast=True), "no setting fast"),
        (lambda: trained([]), "no words"),
        (lambda: trained(CORPUS).using(algorithm="2"), "choose from simple"),
        (lambda: trained(CORPUS).fst(), "prunes as it goes"),
        (lambda: trained(CORPUS, update=trained(CORPUS, max_length=2), max_length=3), "over 2"),
        (
            lambda: fstseg.train(CORPUS, update=trained(CORPUS), method="unigram"),
            "cannot be updated",
        ),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(FstsegError, match=message):
        call()


def test_a_table_with_too_many_kinds_of_entry_to_code_is_the_same(monkeypatch):
    coded = trained(CORPUS)
    monkeypatch.setattr(extraction, "_MOST_CODES", 3)
    plain, text = trained(CORPUS), "他们在研究所问问题"
    assert ["codes" in m._pipeline.model.table.arrays for m in (coded, plain)] == [True, False]
    assert table_of(plain) == table_of(coded)
    assert plain._native.cost(text) == coded._native.cost(text)
