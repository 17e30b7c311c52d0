import csv
import json
import unicodedata

import pytest
from command import run
from rich.cells import cell_len

from fstseg import limits
from fstseg.views.spreadsheet import as_text


def test_explain_marks_the_doubtful_places_and_lists_them(tmp_path):
    (path := tmp_path / "words.txt").write_text("ab 3\nbc 1\na 1\nb 1\nc 1\nxy 93\n")
    assert run("explain", "xyabc xy", "-d", path).out == (
        "xy/[ab/c]¹ xy\n"
        "\n"
        "   at   reading  chance            chosen by  class\n"
        "1  2-5  ab/c        75%  critical  FT ST      both: overlapping\n"
        "        a/bc        25%  critical  BT ST\n"
        "\n"
        "3 fragments: 1 in doubt, 2 settled, 0 unambiguous. --all lists them.\n"
        "Readings go by the dictionary's counts alone, with no context. Chances are its\n"
        "own odds, not calibrated, and likely to be too sure.\n"
    )
    assert "x/y" in run("explain", "xyabc xy", "-d", path, "--all").out


def test_explain_shows_a_hidden_reading():
    assert "才/能" in run("explain", "-d", "zh", "才能").out
    assert "才/能" in run("explain", "--words", "才,能,才能", "才能").out


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("zh", "只有这样才能研究生命，结合成分子的一年就是2024年🙂。"),
        ("ja", "東京都でiPhoneを買った人がいたので、外国人参政権の話をした。"),
        ("th", "เขานั่งตากลมอยู่ริมทะเลที่มาของเรื่อง 12 ปี"),
        ("demo", "abcd"),
    ],
)
def test_a_paragraph_fits_on_a_screen(name, sentence):
    lines = run("explain", "-d", name, (sentence * 50)[:200]).out.splitlines()
    assert len(lines) <= 50
    assert max(map(cell_len, lines)) <= 80
    assert not any(unicodedata.category(line[0]) == "Mn" for line in lines if line)


def test_survey_leads_with_each_reading_in_its_context(tmp_path):
    gold, path = "他 有 才能\n这样 才 能 来\n他 才 能 来\n", tmp_path / "x.csv"
    out = run("survey", "--gold", "--words", "才,能,才能", "--csv", path, "-o", "-", stdin=gold).out
    assert out.splitlines()[5:11] == [
        "  才能  3 tokens; true ambiguity; hidden: combinational",
        "    才/能  67% (2)  hidden",
        "      line 2: 这样[才/能]来",
        "      line 3: 他[才/能]来",
        "    才能   33% (1)  critical  FT BT ST",
        "      line 1: 他有[才能]",
    ]
    row = next(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    assert (row["verdict"], row["readings"]) == ("true", "才/能 67% (2) | 才能 33% (1)")


def test_explain_with_a_model_as_json():
    record = json.loads(run("explain", "研究生命起源", "-m", "zh", "--json").out)
    assert record["points"] == [0, 4, 6]
    first = record["fragments"][0]
    assert first["critical"][1] == {"words": ["研究", "生命"], "marks": ["BT", "ST"]}
    assert [each["text"] for each in first["model"]] == ["研究", "生命"]
    assert 0.5 < first["model"][0]["probability"] < 1


def test_explain_goes_on_after_an_ill_formed_line(tmp_path):
    page = tmp_path / "x.html"
    finished = run("explain", "ax", "aa", "--words", "a", "--no-complete", "--html", page)
    assert finished.code == 1
    assert "line 1: no tokenization" in finished.err
    assert "<small>line 2</small>" in page.read_text("utf-8")


def test_a_page_too_long_to_open_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_ROWS", 3)
    finished = run("explain", "a b c d", "--html", tmp_path / "x.html")
    assert (finished.code, list(tmp_path.iterdir())) == (2, [])
    assert "use survey" in finished.err


@pytest.mark.parametrize("command", ["explain", "survey", "audit"])
def test_the_terminal_gets_no_control_characters_and_loses_no_brackets(command):
    words = ["--words", "[b]\x1b,\x1b\u202e,[b],\x1b"]
    printed = run(command, *words, stdin="[b]\x1b\u202e\n").out
    assert "[b]\\x1b\\u202e" in printed.replace("/", "")
    assert not {"\x1b", "\u202e"} & set(printed)


@pytest.mark.parametrize("options", [[], ["--gold"], ["--gold", "--own-words"]])
def test_an_empty_corpus(options, tmp_path):
    finished = run("survey", *options, "--html", tmp_path / "x.html", "-o", "-")
    assert (finished.code, finished.out.split(",")[0]) == (0, "0 lines")


def test_survey_as_json_has_every_fragment():
    record = json.loads(run("survey", "--words", "ab,bc", "--json", stdin="abc x\nabc\n").out)
    assert record["classes"]["both"] == {"tokens": 2, "types": 1}
    assert [(each["text"], each["tokens"]) for each in record["fragments"]] == [
        ("abc", 2),
        ("x", 1),
    ]
    assert record["fragments"][0]["examples"][0] == {
        "line": 1,
        "start": 0,
        "left": "",
        "right": " x",
    }


def test_a_gold_corpus_comes_by_any_route(tmp_path):
    (path := tmp_path / "gold.txt").write_text("ab c\nbc bc\n")
    options = ["survey", "--gold", "--own-words", "--json"]
    routes = [[path], ["-i", path], ["ab c", "bc bc"], []]
    claims = [
        json.loads(run(*options, *route, stdin=path.read_text()).out)["gold"]["claims"]
        for route in routes
    ]
    assert claims == [claims[0]] * 4
    assert claims[0]["fragments_that_are_tokens"] == {"count": 2, "total": 3}


def test_csv_opens_in_a_spreadsheet(tmp_path):
    path = tmp_path / "x.csv"
    run("survey", "--words", '=1+2,研究,究生,"', "--csv", path, stdin='研究生,"\n=1+2\n')
    assert path.read_bytes().startswith(b"\xef\xbb\xbffragment,")
    with path.open(encoding="utf-8-sig", newline="") as stream:
        rows = {row["fragment"]: row for row in csv.DictReader(stream)}
    assert set(rows) == {"研究生", ",", '"', "'=1+2"}
    assert (rows["研究生"]["FT"], rows["研究生"]["BT"]) == ("研究/生", "研/究生")
    assert not any(cell.startswith("=") for row in rows.values() for cell in row.values())


@pytest.mark.parametrize(
    "cell", ["=A1", "+a", "-a", "@a", " =a", "＝a", "007", "1/2", "1e5", "TRUE"]
)
def test_cells_that_a_spreadsheet_would_interpret_are_guarded(cell):
    assert as_text(cell) == f"'{cell}"


@pytest.mark.parametrize("cell", ["研究", "1月", "a=b", "，", ""])
def test_other_cells_are_left_alone(cell):
    assert as_text(cell) == cell


def test_audit():
    assert "Every text has at most one tokenization" in run("audit", "--words", "a,ab").out
    added = run("audit", "--words", "a,ab", "--add", "ba")
    assert "now have several tokenizations. A shortest is aba: ab/a and a/ba" in " ".join(
        added.out.split()
    )
    record = json.loads(run("audit", "--words", "a,b,ab,ba", "--limit", 1, "--json").out)
    assert (record["hidden_count"], len(record["hidden"]), record["unambiguous"]) == (2, 1, False)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("audit", "name the dictionary"),
        ("survey ab --own-words", "add --gold"),
        ("survey ab --gold --own-words -d zh", "one or the other"),
    ],
)
def test_bad_calls(command, message):
    finished = run(*command.split())
    assert finished.code == 2
    assert message in finished.err


@pytest.mark.parametrize("command", ["explain", "survey"])
def test_a_note_leads_from_counts_to_a_model_that_weighs_context(command):
    assert "-m zh-news weighs context" in run(command, "只有把手放开才能过去").err
    assert "context" not in run(command, "只有把手放开才能过去", "--json").err
    assert "context" not in run(command, "-d", "en", "nowhere").err
