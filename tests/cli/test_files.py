"""`fstseg info` on dictionaries and corpora, and the options for reading them."""

import json

import pytest
from command import run
from samples import LINES


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(text, name="file", encoding="utf-8"):
    with open(name, "w", encoding=encoding) as file:  # noqa: PTH123
        file.write(text)
    return name


def facts(*arguments, **streams):
    return json.loads(run("info", *arguments, "--json", **streams).out)


def test_a_dictionary_is_described():
    rows = "序号,词语,词性,词频\n1,研究,v,12\n2,生命,n,0\n3,起源,n,3x\n4,图书馆,n,5\n"
    found = facts(saved(rows, encoding="gbk"))
    assert found["first"] == [
        {"word": "研究", "count": 12, "tag": "v"},
        {"word": "图书馆", "count": 5, "tag": "n"},
    ]
    assert (found["format"], found["encoding"], found["entries"]) == ("counts", "gb18030", 2)
    assert found["columns"] == {"word": 2, "count": 4, "tag": 3}
    assert (found["removed_words"], found["skipped_lines"][0]["line"]) == (["生命"], 4)
    shown = run("info", "file").out
    assert "word in 2 (词语)" in shown and "line 4: '3x' is not a count" in shown


def test_a_corpus_is_described_from_a_pipe():
    found = facts("-", stdin="他/r 研究/v 生命/n\n\n他/r 来/v\n")
    assert (found["format"], found["sentences"], found["words"]) == ("tagged", 2, 5)
    assert (found["distinct_words"], found["first"][1]["tags"]) == (4, ["r", "v"])


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("研究\n生命\n", "dictionary"),
        ("研究 5 vn\n生命 n 3 v 1\n", "dictionary"),
        ("sinh viên\nđại học\n", "dictionary"),
        ("word|count\n研究|5\n", "dictionary"),
        ("研究\t探求 事物 的 真相\n生命\t生物 的 活动 能力\n", "dictionary"),
        ("學習 学习 [xue2 xi2] /to learn/\n", "dictionary"),
        (LINES, "corpus"),
        ("研究 生命\n他 是\n", "corpus"),
        ("he came , and we left .\nyes , we saw him go .\n", "corpus"),
        ("ไป|ตลาด|\nเขา|มา|แล้ว\n", "corpus"),
        ("研\tB\n究\tE\n\n他\tS\n", "corpus"),
        ("東-京|に\n行-く|よ\n", "corpus"),
        ('["研究", "生命"]\n', "corpus"),
    ],
)
def test_the_kind_of_file_is_told(text, kind):
    found = facts(saved(text))
    assert (found["kind"], found["problem"]) == (kind, None)


def test_a_file_that_cannot_be_used_is_shown_before_the_error():
    saved("Traditional,Simplified\n學習,学习\n", "my words.csv")
    assert run("segment", "学习", "-d", "my words.csv").err.endswith(
        "`fstseg info 'my words.csv'`\n"
    )
    result = run("info", "my words.csv")
    assert result.code == 2 and "學習,学习" in result.out and "--word-column" in result.err
    assert facts("my words.csv", "--word-column", "2")["first"][0]["word"] == "学习"


@pytest.mark.parametrize(
    "command",
    [
        "segment 学习 -d file",
        "segment 学习 --words 学 --user-dict file",
        "segment 学习 --words 学 --force-dict file",
        "critical 学习 -d file",
        "discover 学习 -d file",
        "compile file -o model",
        "train corpus -o model --fast -d file",
        "eval corpus --predicted corpus --vocabulary file",
    ],
)
def test_every_command_takes_the_options_for_reading(command):
    saved(LINES, "corpus")
    saved("Traditional,Simplified,Count\n學習,学习,5\n書,书,2x\n")
    assert "--word-column" in run(*command.split()).err
    named = [*command.split(), "--word-column", "Simplified"]
    assert "--skip-bad-lines" in run(*named).err
    assert run(*named, "--skip-bad-lines").code == 0


def test_words_may_be_parted_by_the_commas_of_an_input_method():
    assert (
        run("forward", "研究生命", "--words", "研究，研究生、生命").out
        == run("forward", "研究生命", "--words", "研究,研究生,生命").out
    )
    assert run("segment", "研究生命", "--words", "研究，研究生、生命").out == "研究 生命\n"
    assert "put commas between words" in run("segment", "研究", "--words", "研究 生命").err


def test_folding_is_suggested_only_where_it_helps():
    call = ["segment", "staubecken", "--words", "Stau,Becken"]
    assert "no word" in run(*call).err and "--fold" in run(*call).err
    assert (run(*call, "--fold").out, run(*call, "--fold").err) == ("stau becken\n", "")
    assert run("segment", "wasser", "--words", "Stau").err == ""


def test_mismatched_lines_can_be_skipped():
    call = ["eval", saved("他 说 “\n好 ”\n\n研究 生命\n", "gold"), "--predicted"]
    call.append(saved("他 说\n“ 好 ”\n研究 生 命\n", "guess"))
    assert "--skip-mismatched" in run(*call).err
    assert "2 lines whose texts differ: 1, 2" in run(*call, "--skip-mismatched").out
    scores = json.loads(run(*call, "--skip-mismatched", "--json").out)
    assert (scores["skipped_lines"], scores["gold_words"], scores["recall"]) == ([1, 2], 2, 0.5)


def test_placeholder_heads_and_no_form_that_starts_with_a_space():
    call = ["segment", "研究 \u0301生命", "--words", "研究,生命", "--placeholder-heads"]
    assert "--format conllu" in run(*call).err
    rows = [row.split("\t") for row in run(*call, "--format", "conllu").out.split("\n")[2:-2]]
    assert [(row[1], row[3], row[6], row[7], row[9]) for row in rows] == [
        ("研究", "X", "0", "root", "_"),
        ("\u0301", "X", "1", "dep", "SpaceAfter=No"),
        ("生命", "X", "1", "dep", "_"),
    ]
