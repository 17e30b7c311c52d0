"""What a user does with a MeCab dictionary, from Python and from the shell."""

import json
import sys
from math import exp

import pytest
from command import run
from mecab_dictionary import write_source

import fstseg
from fstseg import FstsegError


def tagged(segmenter, text):
    return " ".join(f"{word.text}/{word.tag.split('-')[0]}" for word in segmenter.tag(text))


def test_words_have_tags_lemmas_and_features(tiny):
    assert tiny.grammars == ()
    assert tiny.segment("すもももももももものうち") == [
        "すもも",
        "も",
        "もも",
        "も",
        "もも",
        "の",
        "うち",
    ]
    *_, verb, _ = tiny.tag("猫を 買った")
    assert verb[:5] == ("買っ", 3, 5, "動詞-自立", "買う")
    assert verb.features["cForm"] == "連用タ接続"
    assert tiny.tag(",")[0].features["lemma"] == ","


def test_context_chooses_among_homographs(tiny):
    assert tagged(tiny, "京都行き") == "京都/名詞 行き/名詞"
    assert tagged(tiny, "京都に行きます") == "京都/名詞 に/助詞 行き/動詞 ます/助動詞"


def test_an_unknown_word_is_its_own_lemma(tiny):
    [word] = tiny.tag("iPhone")
    assert (word.tag, word.lemma, word.features["reading"]) == (
        "名詞-固有名詞-組織",
        "iPhone",
        None,
    )


def test_clusters_stay_whole_and_no_text_is_lost(tiny):
    assert tiny.segment("猫\U000e0100は\tカ\u3099\r\n👩‍👩‍👧") == [
        *("猫\U000e0100", "は", "カ\u3099", "👩‍👩‍👧")
    ]
    assert tiny.tag("") == tiny.tag(" \u3000") == []


def test_the_lattice_weighs_in_nats_by_the_cost_factor(tiny):
    lattice = tiny.lattice("東京都")
    best, second = lattice.nbest(2)
    assert (best.words, second.words) == (["東京", "都"], ["東", "京都"])
    assert best.cost == pytest.approx((-500 + 2000 - 500 + 2500 - 500) / 800, rel=1e-4)
    assert second.cost == pytest.approx((-500 + 3500 + 1500 + 2000 - 500) / 800, rel=1e-4)
    assert lattice.constrain(no=[2]).best() == second.words
    boundaries = lattice.marginals().boundaries
    assert boundaries[1] == pytest.approx(exp(best.cost - second.cost), rel=0.2)


def test_a_users_words(tiny):
    assert tagged(tiny.with_words(["東京都"]), "東京都に住む") == "東京都/名詞 に/助詞 住む/動詞"
    assert tiny.with_words(force=["京都"]).segment("東京都") == ["東", "京都"]
    assert tiny.with_words(remove=["東京"]).segment("東京都") == ["東", "京都"]
    assert tiny.with_words(split=[("i", "Phone")]).segment("iPhone") == ["i", "Phone"]
    assert tiny.with_words(["買っ"]).tag("買った")[0].lemma == "買う"


def test_grammars_and_guos_methods(tiny):
    assert tiny.segment("3.14円") == ["3", ".", "14", "円"]
    assert tagged(tiny.using(grammars=["numbers", "decimals"]), "3.14円") == "3.14/名詞 円/名詞"
    assert tagged(tiny.using(method="backward"), "東京都") == "東/名詞 京都/名詞"


def test_it_cannot_be_trained(tiny):
    with pytest.raises(FstsegError, match="cannot be trained further"):
        fstseg.train([["猫"]], update=tiny)


def test_mecabs_output(folder):
    assert run("segment", "-d", folder, "--format", "mecab", stdin="猫 X\u3000\u3000\n\n").out == (
        "猫\t名詞,一般,*,*,*,*,猫,ネコ,ネコ\n"
        "X\t名詞,固有名詞,組織,*,*,*,*\n"
        + "\u3000\t記号,空白,*,*,*,*,\u3000,\u3000,\u3000\n" * 2
        + "EOS\nEOS\n"
    )


def test_dicrc_chooses_the_output_format(tmp_path):
    dicrc = write_source(tmp_path) / "dicrc"
    formats = "node-format-mine = {%M}\\t%F-[0,1,2]\\t%f[7]\\n\neos-format-mine = \\n\n"
    dicrc.write_text(f"output-format-type = mine\n{formats}")
    arguments = "segment", "-d", tmp_path, "--format", "mecab", "猫 に"
    assert run(*arguments).out == "{猫}\t名詞-一般\tネコ\n{ に}\t助詞-格助詞-一般\tニ\n\n"
    dicrc.write_text("output-format-type = mine\nnode-format-mine = %m %pA\\n\n")
    assert "has %pA, which is not supported" in run(*arguments).err


@pytest.mark.parametrize("option", ["-d", "-m"])
def test_tags_in_each_format(folder, option):
    def output(*options):
        return run("segment", option, folder, "--tags", *options, "買った").out

    assert output() == output("--engine", "fst") == "買っ/動詞-自立 た/助動詞\n"
    assert "1\t買っ\t買う\tVERB\t動詞-自立\t_" in output("--format", "conllu")
    assert output("--format", "bmes") == "買\tB-動詞-自立\nっ\tE-動詞-自立\nた\tS-助動詞\n\n"
    first = json.loads(output("--json"))["tokens"][0]
    assert (first["lemma"], first["features"]["reading"]) == ("買う", "カッ")


def test_each_of_the_n_best_has_its_own_tags(folder):
    lines = run("segment", "-d", folder, "--tags", "--nbest", 2, "東京都").out.splitlines()
    assert [line.split("\t")[2] for line in lines] == [
        "東京/名詞-固有名詞-地域-一般 都/名詞-接尾-地域",
        "東/名詞-一般 京都/名詞-固有名詞-地域-一般",
    ]


@pytest.mark.parametrize("option", ["-d", "--user-dict"])
@pytest.mark.parametrize(
    ("content", "tag"),
    [
        ("東京都,,,,名詞,固有名詞\n", "名詞-固有名詞"),
        ("東京都 3 ns\n", "ns"),
        ("東京都\n", "名詞-一般"),
    ],
)
def test_user_files_in_the_shell(folder, tmp_path, option, content, tag):
    (path := tmp_path / "mine.txt").write_text(content, "utf-8")
    assert run("segment", "-d", folder, option, path, "--tags", "東京都").out == f"東京都/{tag}\n"


def test_the_other_commands(folder, tmp_path):
    assert set(run("critical", "-d", folder, "東京都").out.split()) == {"東京/都", "東/京都"}
    assert json.loads(run("info", folder, "--json").out)["entries"] == 24
    assert run("compile", folder, "-o", tmp_path / "m.fstseg").code == 0
    assert "mecab" in run("info", tmp_path / "m.fstseg").out
    assert "cannot be merged" in run("segment", "-d", folder, "-d", "zh", "猫").err
    assert run("export", "lattice", "-d", folder, "東京都").code == 0


def test_japanese_takes_unidic_if_it_is_installed(tmp_path, monkeypatch):
    done = run("segment", "猫に")
    assert "dictionary ja;" in done.err and "pip install 'fstseg[ja-unidic]'" in done.err
    (package := tmp_path / "unidic_lite").mkdir()
    (package / "__init__.py").touch()
    write_source(package / "dicdir")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    monkeypatch.delitem(sys.modules, package.name)
    done = run("segment", "--tags", "猫に")
    assert "dictionary ja-unidic;" in done.err and "pip" not in done.err
    assert done.out == "猫/名詞-一般 に/助詞-格助詞-一般\n"


def test_the_workbench_reads_by_the_model_and_draws_its_tags(folder):
    explained = json.loads(run("explain", "-d", folder, "--json", "東京都").out)
    likeliest = explained["fragments"][0]["readings"][0]
    assert likeliest["words"] == ["東京", "都"]
    assert explained["calibration"] == {"temperature": 2, "is_fitted": False}
    marginals = fstseg.load(folder).lattice("東京都").marginals(temperature=2)
    assert likeliest["probability"] == pytest.approx(marginals.words["東京", 0, 2], abs=1e-3)
    assert "東京/都" in run("survey", "-d", folder, "東京都に住む").out
    picture = run("draw", "lattice", "-d", folder, "京都に行きます").out
    assert "動詞-自立" in picture and "名詞-固有名詞" in picture
    assert "動詞" not in run("draw", "lattice", "-d", folder, "--no-tags", "行きます").out
    assert '"ns"' in run("draw", "lattice", "-d", "zh", "--tags", "北京").out


def test_a_user_files_encoding_may_be_named(folder, tmp_path):
    (path := tmp_path / "mine.csv").write_text("塔,1,1,0,名詞\n", "euc_jp")
    options = "--user-dict", path, "--encoding", "euc-jp", "--format", "mecab"
    assert run("segment", "-d", folder, *options, "塔").out == "塔\t名詞\nEOS\n"
