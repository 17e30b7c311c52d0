"""An analyser wherever a dictionary goes."""

import json
import pickle
import unicodedata

import pytest
from analysers import att, words_att
from command import run

import fstseg
from fstseg import FstsegError, Lexicon, limits, machines


def test_the_fewest_words_win_and_a_compound_has_any_length(nouns):
    assert fstseg.load(nouns).segment("dogsanddogs") == ["dogsanddogs"]
    assert fstseg.load(nouns).segment("dogcat" * 100 + "sand2x") == [
        "dogcat" * 100 + "sand",
        "2",
        "x",
    ]
    assert "cat" * 333 in nouns and "cat" * 334 not in nouns  # the limit on a word


def test_guos_sets(nouns):
    analysis = fstseg.analyze("fundsand", nouns, complete=False)
    assert list(analysis.exhaustive) == [("fundsand",), ("funds", "and"), ("fund", "sand")]
    assert list(fstseg.analyze("sandog", nouns).critical) == [("sand", "o", "g"), (*"san", "dog")]


def test_a_word_has_its_lemma_its_tags_and_all_its_analyses(nouns):
    words = fstseg.load(nouns).tag("cats and dogcats, 3 猫 🙂")
    assert [(word.text, word.lemma, word.tag) for word in words] == [
        ("cats", "cat", "+N+Pl"),
        ("and", "and", "+Conj"),
        ("dogcats", "dogcat", "+N+Pl"),
        *((each, each, "x") for each in ",3猫🙂"),
    ]
    assert [word.features["analyses"] for word in words[2:4]] == [("dog+N+Cmpcat+N+Pl",), ()]
    assert set(words) == set(pickle.loads(pickle.dumps(words)))


def test_weights_choose_the_words_and_order_the_analyses(loaded):
    entries = [("ไป", "ไป+V", 1), ("ไป", "ไป+Aux", 3), ("ตา", "ตา+N", 2), ("กลม", "กลม+Adj", 2)]
    entries += [("ตาก", "ตาก+V", 4000), ("ลม", "ลม+N", 1)]
    segmenter = fstseg.load(loaded(words_att(entries)))
    assert segmenter.segment("ไปตากลมที่ Pattaya 2 วัน🙂")[:3] == ["ไป", "ตา", "กลม"]
    assert segmenter.tag("ไป")[0].features["analyses"] == ("ไป+V", "ไป+Aux")
    assert segmenter.lexicon.cost("ตาก") == 4000 * 256 < segmenter.lexicon.unknown_cost


def test_endless_analyses_stop_at_the_limit(loaded):
    lexicon = loaded(att("0 1 a a", "1 1 +Dim @0@", "1 1 +Aug @0@", "1"))
    analyses = fstseg.load(lexicon).tag("a")[0].features["analyses"]
    assert (len(analyses), analyses[:3]) == (limits.ANALYSES, ("a", "a+Aug", "a+Dim"))


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_an_analyser_matches_text_that_is_spelled_as_it_is(loaded, form):
    word, decomposed = (unicodedata.normalize(each, "việt") for each in (form, "NFD"))
    segmenter = fstseg.load(loaded(words_att([(word, "viet+N", 0)])))
    for text in word, decomposed:
        assert [(each.text, each.lemma) for each in segmenter.tag(text * 2)] == [(text, "viet")] * 2


def test_beside_a_list_its_words_are_as_rare_as_the_lists_rarest(nouns_file, tmp_path):
    (counts := tmp_path / "counts.txt").write_text("funds 90\nand 900\nfundsand 0\nthe 10\n")
    lexicon = Lexicon.load(nouns_file, counts)
    assert lexicon.cost("dogs") == lexicon.cost("the") == Lexicon.load(counts).cost("the")
    assert "fundsand" not in lexicon and "fundsand" in Lexicon.load(counts, nouns_file)
    assert fstseg.load(lexicon).segment("thefundsand") == ["the", "funds", "and"]
    assert fstseg.load(lexicon).tag("funds")[0].lemma == "fund"


def test_beside_a_built_in_and_another_analyser(nouns_file, loaded, tmp_path):
    loaded(words_att([("绝绝子们", "绝绝子+Pl", 0)]))
    segmenter = fstseg.load(Lexicon.load("zh", nouns_file, tmp_path / "machine.att"))
    words = segmenter.tag("绝绝子们在2024年研究生命和CATS🙂")
    assert [word.text for word in words] == [
        "绝绝子们",
        "在",
        "2024年",
        "研究",
        "生命",
        "和",
        "CATS",
        "🙂",
    ]
    assert [words[at].tag for at in (0, 1, 6)] == ["+Pl", "p", "+N+Pl"]


def test_your_words_saving_and_pickling(nouns_file, tmp_path):
    segmenter = fstseg.load(nouns_file).with_words(["the"], remove=["dogcats"])
    segmenter.save(path := tmp_path / "nouns.fstseg")
    expected = segmenter.tag("thedogcats")
    assert [word.text for word in expected] == ["the", "dog", "cats"]
    for copy in fstseg.load(path), pickle.loads(pickle.dumps(segmenter)):
        assert copy.tag("thedogcats") == expected
    assert "CATS" in Lexicon.load(path, fold=True)
    assert "an analyser with 18 states" in run("info", path).out + repr(segmenter)


@pytest.mark.parametrize(
    "need",
    [
        len,
        list,
        lambda lexicon: lexicon.counts,
        fstseg.audit,
        lambda lexicon: fstseg.analyze("cats", lexicon, min_count=2),
        lambda lexicon: fstseg.train([["cats", "and"]], dictionary=lexicon),
    ],
)
def test_what_needs_a_list_says_so(nouns, need):
    with pytest.raises(FstsegError, match="needs a list of words"):
        need(nouns)


def test_an_analyser_with_an_end_to_its_words_is_a_list_too(loaded, tmp_path):
    lexicon = loaded(words_att([("ab", "a+Pl", 0), ("bc", "b+Pl", 0)]))
    assert (len(lexicon), sorted(lexicon), fstseg.audit(lexicon).words) == (2, ["ab", "bc"], 2)
    done = run("segment", "--words", "a", "--user-dict", tmp_path / "machine.att", "abcbc")
    assert done.out == "a bc bc\n"


def test_restricting_and_completing(nouns):
    assert set(nouns.restrict("cats")) == {"cat", "cats"}
    completed = nouns.complete("猫")
    assert "猫" in completed and "t" in completed and "dogcats" in completed
    assert nouns.blocks("andcatsx") == ["and", "cats", "x"]


def test_the_model_alone_as_a_machine(nouns):
    segmenter = fstseg.load(nouns)
    for fst in segmenter.fst(), segmenter.fst("and猫cats"):
        assert [*machines.tokenizations(machines.accept("and猫cats") @ fst)] == [
            ("and", "猫", "cats")
        ]
    with pytest.raises(FstsegError, match="occurs in"):
        machines.exhaustive(nouns, boundary="s", complete=False)


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["segment", "--tags", "andcats"], "and/+Conj cats/+N+Pl\n"),
        (["all", "--no-complete", "fundsand"], "fundsand\nfunds/and\nfund/sand\n"),
        (["critical", "catsandx"], "catsand/x\n"),
        (["fragments", "andcats"], "and/cats\n"),
        (["segment", "--nbest", "1", "andcats"], "and cats"),
        (["survey", "andcats sandog"], "s/a/n/dog"),
        (["draw", "lattice", "andcats"], "cats"),
        (["draw", "machine"], "digraph"),
    ],
)
def test_commands(nouns_file, arguments, output):
    done = run(*arguments, "-d", nouns_file)
    assert (done.code, done.err) == (0, "")
    assert output in done.out


def test_a_capital_that_the_analyser_lacks_gets_a_note(nouns_file):
    assert "--fold" in run("segment", "-d", nouns_file, "Cats and dogs").err
    assert run("segment", "-d", nouns_file, "--fold", "--tags", "Cats").out == "Cats/+N+Pl\n"


def test_explain_shows_the_analyses_of_each_reading(nouns, nouns_file):
    assert fstseg.explain("fundsand", nouns).analyses["funds"] == ("fund+N+Pl",)
    shown = run("explain", "--all", "--no-complete", "-d", nouns_file, "fundsand").out
    assert "fund+N+Pl" in shown and "and+Conj" in shown
    record = json.loads(run("explain", "--json", "-d", nouns_file, "cats").out)
    assert record["analyses"]["cats"] == ["cat+N+Pl"]


def test_info_describes_an_analyser(nouns_file):
    facts = json.loads(run("info", "--json", nouns_file).out)
    assert (facts["kind"], facts["surface_side"], facts["states"]) == ("analyser", "output", 18)
