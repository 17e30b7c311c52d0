"""A tiny corpus through train, tune, translate and export."""

import json
import random
import re
import shutil
import sys

import pynini
import pytest
import sacrebleu
from command import run
from joint.tiny import HELD_OUT, TRAINING, write_corpus

from fstseg import FstsegError, joint
from fstseg.joint.parallel import pairs_of
from fstseg.joint.scores import References, bleu
from fstseg.joint.translator import model_of

UNSEEN = "她在家研究海洋。"


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    folder = tmp_path_factory.mktemp("joint")
    pairs, links, _ = write_corpus(folder)
    assert run("joint", "train", pairs, "--alignments", links, "-o", folder / "m.fstseg").code == 0
    return folder


@pytest.fixture
def folder(trained, tmp_path, monkeypatch):
    shutil.copytree(trained, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def command(line, **more):
    return run("joint", *line.split(), **more)


def translations(options):
    sources = "".join(f"{source}\n" for source, _ in HELD_OUT)
    return command(f"translate {options}", stdin=sources).out.splitlines()


@pytest.mark.parametrize("mode", ["joint", "lattice", "separate"])
def test_tuning_mends_bad_weights(folder, mode):
    references = [target for _, target in HELD_OUT]
    bad = "--weight target_words=-20 --weight glues=-20"
    assert translations(f"-m m.fstseg --mode {mode} {bad}") != references
    tuned = command(f"tune m.fstseg dev.tsv --mode {mode} {bad} --nbest 200")
    scores = [float(line.split()[-1]) for line in tuned.err.splitlines()[:-1]]
    assert scores[0] < max(scores) == 100
    assert translations(f"-m m.fstseg --mode {mode}") == references


def test_tuning_for_f_learns_another_standard(folder):
    gold = [list("她喜欢猫"), list("他在家画海洋"), list("老师研究音乐")]
    translator, scores = joint.load("m.fstseg"), []
    tuned = joint.tune(translator, gold, metric="f", report=lambda _, f: scores.append(f))
    assert scores[0] < max(scores) == 1
    assert [list(tuned.translate("".join(words)).tokens) for words in gold] == gold
    assert translator.translate("他在家画海洋").tokens[-1] == "海洋"


def test_only_the_features_named_get_a_weight(folder):
    command("tune m.fstseg dev.tsv --features direct,target_language -o two.fstseg")
    weights = joint.load("two.fstseg").weights._asdict()
    assert {name for name, weight in weights.items() if weight} == {"direct", "target_language"}


def test_bleu_is_sacrebleus():
    chance, words = random.Random(0), ["a", "b", "Tom", "it's", "3.5", "x,y", "."]
    for size in (1, 2, 30):
        outputs, *references = (
            [" ".join(chance.choices(words, k=chance.randrange(4, 9))) for _ in range(size)]
            for _ in range(3)
        )
        statistics = sum(
            References(texts).statistics(joint.Translation(tuple(output.split()), *[()] * 4, 0))
            for output, *texts in zip(outputs, *references, strict=True)
        )
        expected = sacrebleu.corpus_bleu(outputs, references, lowercase=True).score
        assert 100 * bleu(statistics) == pytest.approx(expected)


def test_nbest_lists_and_json(folder):
    lines = command(f"translate -m m.fstseg {UNSEEN} --nbest 3").out.splitlines()
    number, text, features, _, links, tokens = lines[0].split(" ||| ")
    assert (len(lines), number, text) == (3, "0", "she studies oceans at home .")
    assert (links, tokens) == ("0-0 1-3 2-4 3-1 4-2 5-5", "她 在 家 研究 海洋 。")
    assert features.split()[::2] == [f"{name}=" for name in joint.Features._fields]
    [best] = json.loads(command("translate -m m.fstseg 她喜欢Li。 --json").out)["translations"]
    assert (best["words"], best["unknown"]) == (["she", "likes", "Li", "."], [2])
    assert command("translate -m m.fstseg", stdin="\n猫\n").out == "\ncats\n"


def test_eflomal_aligns_two_files_for_several_segmenters(folder):
    for name, column in (("zh", 0), ("en", 1)):
        (folder / name).write_text("".join(f"{row[column]}\n" for row in TRAINING), "utf-8")
    assert command("train zh en -s spaces -s characters -o all.fstseg").code == 0
    # Its links are random, so only what any alignment gives is checked.
    assert {"研究", "研"} <= set(model_of(joint.load("all.fstseg")).rules.source_words)
    facts = json.loads(run("info", "all.fstseg", "--json").out)
    assert (facts["kind"], facts["segmenters"]) == ("joint", ["spaces", "characters"])
    assert facts["rules"] > 0


def test_split_units_are_joined_by_a_segmenter(folder):
    (folder / "ko.tsv").write_text("고양이 가 자 ㄴ다\tthe cat sleeps\n", "utf-8")
    (folder / "words.txt").write_text("고양이가\n자ㄴ다\n", "utf-8")
    (folder / "fine").write_text("0-1 1-0 2-2 3-2\n")
    (folder / "coarse").write_text("0-0 0-1 1-2\n")
    copies = "-s spaces --alignments fine -s words.txt --alignments coarse"
    assert command(f"train ko.tsv --units split {copies} -o ko.fstseg").code == 0
    found = joint.load("ko.fstseg").nbest("고양이 가", 20)
    assert {each.tokens for each in found} == {("고양이", "가"), ("고양이가",)}
    assert found[0].text == "the cat"


@pytest.mark.parametrize("format", ["hiero", "moses"])
def test_exported_parts_make_the_same_model(folder, format):
    assert command(f"export -m m.fstseg -o rules.{format}").code == 0
    assert command("export -m m.fstseg -o en.arpa").code == 0
    (folder / "gold.txt").write_text("".join(f"{row[0]}\n" for row in TRAINING), "utf-8")
    parts = f"--rules rules.{format} --lm en.arpa --tokenizer gold.txt"
    assert command(f"train {parts} -o again.fstseg").code == 0
    one, other = (joint.load(name).translate(UNSEEN) for name in ("m.fstseg", "again.fstseg"))
    assert one[:4] == other[:4]
    assert one.features == pytest.approx(other.features, abs=1e-3)


def test_exported_machines_translate(folder):
    assert command("export -m m.fstseg 她研究海洋。 -o m.far").code == 0
    far = dict(pynini.Far("m.far"))
    path = pynini.shortestpath(far["text"] @ far["tokenizer"] @ far["phrases"] @ far["language"])
    assert path.string(far["language"].output_symbols()) == "she studies oceans ."
    assert command("export -m m.fstseg --machine phrases -o p.fst").code == 0
    assert pynini.Fst.read("p.fst").num_states() > far["phrases"].num_states()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("train -o x", "give parallel text"),
        ("train links.txt -o x", "line 1: expected a sentence, a tab"),
        ("train pairs.tsv dev.tsv -o x", "82 lines and dev.tsv has 14"),
        ("train pairs.tsv -o pairs.tsv", "one of the inputs"),
        ("train pairs.tsv -o nowhere/x", "cannot write"),
        ("train dev.tsv --alignments links.txt -o x", "82 lines for 14"),
        ("train pairs.tsv -s characters -s spaces --alignments links.txt -o x", "once for each"),
        ("train pairs.tsv --alignments pairs.tsv -o x", "line 1: expected a link"),
        ("train pairs.tsv --tokenizer m.fstseg -o x", "holds a joint model"),
        ("train pairs.tsv --order 9 -o x", "order must be"),
        ("tune m.fstseg dev.tsv --metric ter", "no metric"),
        ("tune m.fstseg dev.tsv --features luck", "no feature"),
        ("translate -m pairs.tsv 猫", "not a sound model"),
        ("translate -m m.fstseg 猫 --nbest 0", "n-best"),
        ("translate -m m.fstseg 猫 --weight tags", "tags=0.5"),
        ("translate -m m.fstseg 猫 " + "猫" * 201, "line 2: .*no punctuation"),
        ("export -m m.fstseg --format fst", "--machine"),
        ("export -m m.fstseg --format hiero -o m.fstseg", "one of the inputs"),
    ],
    ids=lambda value: value[:40],
)
def test_a_bad_call_gets_its_cause(folder, line, cause):
    done = command(line)
    assert done.code == 2
    assert re.search(cause, done.err)
    assert not (folder / "x").exists()


def test_pairs_that_cannot_be_used_are_counted(folder):
    for name, line in (("pairs.tsv", "猫\t\n"), ("links.txt", "\n")):
        (folder / name).write_text(line + (folder / name).read_text("utf-8"), "utf-8")
    assert "from 1 pair(s)" in command("train pairs.tsv --alignments links.txt -o x").err


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"好"\t"Good"\n"说""好"""\t"Say so"\n', [("好", "Good"), ('说"好"', "Say so")]),
        ('"好"\t"Good"\n\n"说""好"""\tSay so\n', [('"好"', '"Good"'), ('说"好"', "Say so")]),
    ],
)
def test_a_spreadsheets_quotes_are_dropped_and_a_speakers_kept(text, expected, tmp_path):
    (path := tmp_path / "pairs.tsv").write_text(text, "utf-16")
    assert pairs_of(path) == expected


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "eflomal", None)
    with pytest.raises(FstsegError, match=r"fstseg\[joint\]"):
        joint.train([("a b", "x y")])
