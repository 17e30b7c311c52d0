"""Settling a corpus: the order, the journal, and the files that are made of the decisions."""

import shlex

import pytest
from command import run
from hypothesis import given
from hypothesis import strategies as st
from mecab_dictionary import write_source
from serving import CHINESE

import fstseg
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import read_corpus, read_sentences, with_sample
from fstseg.text.sentence import Sentence
from fstseg.workbench.settling import exports
from fstseg.workbench.settling.annotation import Annotation
from fstseg.workbench.settling.changes import changes_in
from fstseg.workbench.settling.gaps import as_partial
from fstseg.workbench.settling.journal import Entry, Journal
from fstseg.workbench.settling.order import questions_of
from fstseg.workbench.settling.retraining import Training
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup
from fstseg.workbench.settling.surveyed_corpus import Occurrence, SurveyedCorpus

LEXICON = fstseg.Lexicon(CHINESE.counts)
SETUP = SegmenterSetup(fstseg.load(LEXICON), LEXICON, is_dictionary_alone=True)
LINES = ["他很有才能", "只有努力才能成功", "只有这样才能找到答案"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "work" / "decisions.jsonl"


def opened(path, lines=LINES, setup=SETUP):
    return SurveyedCorpus(Annotation(lines, Journal(path)), setup)


def segmented(surveyed):
    return [line.rstrip("\n") for line in exports.segmented_corpus(surveyed)]


def test_types_go_by_the_miscuts_expected_of_them():
    first, second = questions_of(LINES, SETUP)
    whole, apart = 100, 1000 * 1000 / sum(CHINESE.counts.values())
    assert first == pytest.approx(("才能", 3, apart / (whole + apart), 3 * first.doubt), abs=0.01)
    assert second.text == "只有"
    assert questions_of([*LINES, *["只有他"] * 9], SETUP)[0].text == "只有"


def test_a_model_is_doubted_where_the_dictionary_disagrees_with_it():
    lexicon = fstseg.Lexicon({"一种": 500, "方法": 500, "一": 1, "种": 1})
    model = fstseg.train([["一", "种", "方法"]], method="unigram")
    assert questions_of(["一种方法"], SegmenterSetup(fstseg.load(lexicon), lexicon, True)) == []
    [question] = questions_of(["一种方法"], SegmenterSetup(model, lexicon))
    assert (question.text, round(question.doubt, 2)) == ("一种", 1)


def test_with_no_counts_doubt_is_critical_ambiguity():
    lexicon = fstseg.Lexicon(["研究", "研究生", "生命", "起源"])
    for is_alone in (True, False):
        found = questions_of(
            ["研究生命起源"], SegmenterSetup(fstseg.load(lexicon), lexicon, is_alone)
        )
        assert [(each.text, each.doubt) for each in found] == [("研究生命", 0.5)]


def test_a_mecab_dictionary_is_doubted_only_where_it_cuts_in_two_ways(tmp_path):
    mecab = fstseg.load(write_source(tmp_path))
    setup, lines = (
        SegmenterSetup(mecab, mecab.lexicon),
        ["東京都に住む。", "猫ももの", "ももを買った"],
    )
    assert [mecab.segment(line).count("もも") for line in lines] == [0, 0, 1]
    assert questions_of(lines, setup) == [("もも", 2, 0.5, 1)]


def test_settling_a_type_spares_its_exceptions(path):
    surveyed = opened(path)
    surveyed.settle(["才能"], Occurrence(0, 3))
    surveyed.settle_all(["才", "能"])
    assert segmented(surveyed) == [
        "他 很 有 才能",
        "只有 努力 才 能 成功",
        "只有 这样 才 能 找到 答案",
    ]
    surveyed.settle_all(["才能"])
    assert all("才能" in line for line in segmented(surveyed))


def test_a_word_that_runs_past_an_edge_still_does(path):
    surveyed = opened(path, ["他很努力"])
    surveyed.settle_all(["很努"], anywhere=True)
    assert segmented(surveyed) == ["他 很努力"]


def test_a_search_cuts_no_cluster(path):
    assert opened(path, ["กิน ก กา"]).occurrences("ก", True) == [(0, 4), (0, 6)]


def test_any_decision_can_be_undone_and_that_lasts(path):
    surveyed = opened(path)
    before, journal = segmented(surveyed), surveyed.annotation.journal
    entries = [surveyed.settle_all(["才", "能"]), surveyed.set_gap(0, 1, cut=False)]
    journal.undo(entries[0])
    assert segmented(surveyed) == segmented(opened(path)) == ["他很 有 才能", *before[1:]]
    journal.undo(entries[1])
    assert segmented(opened(path)) == before
    journal.redo(entries[0])
    assert segmented(opened(path))[0] == "他 很 有 才 能"
    assert [each.id for each in Journal(path).redoable] == [entries[1].id]


def test_a_new_decision_empties_the_redo_list(path):
    surveyed = opened(path)
    journal = surveyed.annotation.journal
    journal.undo(surveyed.settle_all(["才", "能"]))
    assert len(journal.redoable) == 1
    surveyed.settle_all(["只", "有"])
    assert journal.redoable == Journal(path).redoable == []


def test_decisions_follow_their_lines_when_the_corpus_is_edited(path):
    opened(path, [LINES[0], *LINES]).settle(["才", "能"], Occurrence(1, 3))
    edited = opened(path, ["我们", LINES[0], "成功", LINES[0]])
    assert segmented(edited) == ["我们", "他 很 有 才能", "成功", "他 很 有 才 能"]


def test_a_write_that_was_cut_short_loses_only_itself(path):
    opened(path).settle_all(["才", "能"])
    whole = path.read_bytes()
    for length in (1, 50, len(whole) - 2):
        path.write_bytes(whole + whole[:length])
        opened(path).settle_all(["只", "有"])
        assert segmented(opened(path))[1] == "只 有 努力 才 能 成功"


def test_a_journal_that_an_editor_saved(path):
    opened(path).settle_all(["才", "能"])
    path.write_bytes(b"\xef\xbb\xbf\r\n" + path.read_bytes().rstrip())
    opened(path).settle_all(["只", "有"])
    assert len(Journal(path).in_force) == 2


@pytest.mark.parametrize("line", ["oops", "[]", "3", '{"id": "a", "action": "add", "text": ""}'])
@pytest.mark.parametrize("end", ["", "\n"])
def test_a_damaged_journal_is_named_and_left_alone(path, line, end):
    opened(path).settle_all(["才", "能"])
    path.write_bytes(damaged := path.read_bytes() + (line + end).encode())
    with pytest.raises(fstseg.FstsegError, match=r"decisions\.jsonl, line 2: .*mend"):
        Journal(path)
    assert path.read_bytes() == damaged


@pytest.mark.parametrize(
    "decide",
    [
        lambda surveyed: surveyed.settle(["才能"], Occurrence(0, 2)),
        lambda surveyed: surveyed.settle(["才能"], Occurrence(9, 3)),
        lambda surveyed: surveyed.settle(["才能", ""], Occurrence(0, 3)),
        lambda surveyed: surveyed.settle_all(["没有"]),
        lambda surveyed: surveyed.set_gap(0, 0, cut=False),
        lambda surveyed: surveyed.set_gap(1, 1, cut=False),
    ],
)
def test_a_decision_that_does_not_fit_is_not_written(path, decide):
    with pytest.raises(fstseg.FstsegError):
        decide(opened(path, ["他很有才能", "他 很"]))
    assert not path.exists()


@given(
    st.lists(st.tuples(st.sampled_from("-| ?/&\\\t研a😀"), st.sampled_from(Boundary)), min_size=1)
)
def test_partial_annotation_reads_back(pairs):
    text = "".join(character for character, _ in pairs).strip() or "a"
    gaps = bytes([Boundary.YES, *(gap for _, gap in pairs[1 : len(text)]), Boundary.YES])
    lines = with_sample("test", iter([as_partial(text, gaps)[:-1]]), keep_tags=False)
    assert list(read_sentences(lines, "partial")) == [Sentence(text, gaps)]


@pytest.mark.parametrize("format", ["text", "jsonl", "conllu"])
def test_the_segmented_corpus_reads_back(path, tmp_path, format):
    surveyed = opened(path, ["", "他很有才能 ok", *LINES[1:]])
    surveyed.settle_all(["才", "能"])
    (tmp_path / "out").write_text("".join(exports.segmented_corpus(surveyed, format)), "utf-8")
    assert next(read_corpus(tmp_path / "out")).words == ["他", "很", "有", "才", "能", "ok"]


def test_the_user_dictionary_gives_the_settled_cuts(path, tmp_path):
    surveyed = opened(path)
    surveyed.settle_all(["才", "能"])
    surveyed.settle_all(["找到答案"], anywhere=True)
    odd = ["# 1", "#话题#", '"好"', "iPhone 15", "=A1", "007"]
    for word in odd:
        surveyed.annotation.journal.record(Entry("add", word))
    written = exports.user_dictionary(surveyed.annotation.journal.in_force, SETUP.segmenter)
    (tmp_path / "words.txt").write_text("".join(written), "utf-8")
    segmenter = SETUP.segmenter.with_words(tmp_path / "words.txt")
    assert segmenter.segment("才能找到答案") == ["才", "能", "找到答案"]
    assert set(fstseg.Lexicon.load(tmp_path / "words.txt")) == {"找到答案", *odd}


def test_what_training_is_told(path):
    model = SegmenterSetup(fstseg.train([["成功"]], update=SETUP.segmenter), LEXICON)
    surveyed = opened(path, setup=model)
    surveyed.settle(["才", "能"], Occurrence(1, 4))
    assert list(exports.partial_annotation(surveyed.annotation)) == ["只 有 努 力|才|能|成 功\n"]
    assert list(exports.training_corpus(surveyed)) == ["只 有|努-力|才|能|成-功\n"]
    assert list(exports.training_corpus(opened(path))) == [
        "他|很|有|才 能\n",
        "只-有|努-力|才|能|成-功\n",
        "只-有|这-样|才 能|找-到|答-案\n",
    ]


def test_an_update_learns_the_decisions_and_its_command_does_the_same(path, tmp_path):
    old = fstseg.train([SETUP.segmenter.segment(line) for line in LINES] * 3)
    surveyed = opened(path, LINES * 20, SegmenterSetup(old, LEXICON))
    training = Training.next_in(path.parent, surveyed.setup)
    with pytest.raises(fstseg.FstsegError, match="nothing to learn"):
        training.run(surveyed)
    surveyed.settle_all(["才", "能"])
    events = []
    training.run(surveyed, lambda *event: events.append(event))
    shares = [share for stage, share in events if stage.startswith("Fitting")]
    assert shares[0] == 0 < shares[-1] < 1
    [change] = changes_in(surveyed.lines, old, fstseg.load(training.model))
    assert (change.before, change.after, change.tokens) == (("才能",), ("才", "能"), 60)
    assert Training.next_in(path.parent, surveyed.setup).model.name == "model-2.fstseg"
    made = training.model.rename(tmp_path / "made")
    assert run(*shlex.split(training.command)[1:]).code == 0
    assert training.model.read_bytes() == made.read_bytes()


def test_an_edited_word_changes_the_fragments_too(path):
    journal = Journal(path)
    journal.record(Entry("add", "很有"))
    journal.record(Entry("remove", "才能"))
    fragments = SETUP.edited(journal).explained(LINES[0]).fragments
    assert [each.text for each in fragments] == ["他", "很有", "才", "能"]
