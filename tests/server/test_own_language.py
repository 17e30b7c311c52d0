"""A language that has no built-in: a user's own files, typed words, and no dictionary at all."""

import gzip
from importlib.util import find_spec
from urllib.parse import quote

import pytest
from analysers import CHINESE_ANALYSER
from playwright.sync_api import expect
from serving import TIBETAN_LINES, TIBETAN_WORDS, Server, press, visiting

import fstseg
from fstseg import limits

CORPUS = "\n".join(TIBETAN_LINES).encode()
WORD_LIST = "\n".join(TIBETAN_WORDS).encode()


def as_file(name, data):
    return {"name": name, "mimeType": "text/plain", "buffer": data}


def words_of(server, text):
    [line] = server.call("explain", text=text)["lines"]
    return "".join(" ".join(each["words"]) + " " * each["endsWord"] for each in line).split()


def test_from_a_word_list_to_a_model(browser, tmp_path):
    with Server(tmp_path) as server, visiting(browser, server, "words") as page:
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Open a file").press("Enter")
        chooser.value.set_files(as_file("ཚིག་.txt", WORD_LIST))
        expect(page.locator("#reports")).to_contain_text(f"entries{len(TIBETAN_WORDS)}")
        expect(page.locator("#dictionary option:checked")).to_have_text("ཚིག་.txt")

        page.get_by_role("navigation").get_by_role("link", name="Settle").click()
        page.set_input_files("#corpus-file", as_file("corpus.txt", b"\n".join([CORPUS] * 5)))
        expect(page.locator("#questions tbody th").first).to_have_text("བོད་སྐད་ཡིག་")
        page.get_by_role("button", name="All as བོད་སྐད་/ཡིག་").click()
        expect(page.locator("#history .reading")).to_have_text(["བོད་སྐད་/ཡིག་"])
        press(page, "f")
        page.keyboard.insert_text("དེ་རིང་")
        press(page, "Enter")
        page.get_by_role("button", name="All as དེ་རིང་", exact=True).click()
        expect(page.locator("#history li")).to_have_count(2)

        page.get_by_role("link", name="Take away").click()
        page.get_by_role("button", name="Train a model").click()
        page.get_by_role("button", name="Use this model").click()
        expect(page.get_by_role("button", name="Update the model")).to_be_visible()
    model = fstseg.load(tmp_path / "fstseg-work/model-1.fstseg")
    assert model.segment(TIBETAN_LINES[0])[:3] == ["ཁོ་", "བོད་སྐད་", "ཡིག་"]
    assert model.segment(TIBETAN_LINES[-1])[:2] == ["དེ་རིང་", "སློབ་གྲྭ་"]
    with Server(tmp_path) as again:
        state = again.call("state")
        assert state["selection"]["model"] == "model-1"
        assert [each["name"] for each in state["opened"]] == ["ཚིག་.txt"]


def test_with_no_dictionary_the_accepted_words_become_one(browser, tmp_path):
    with Server(tmp_path) as server, visiting(browser, server, "explore") as page:
        page.fill("#text", TIBETAN_LINES[-1])
        expect(page.locator("#advice")).to_contain_text("There is no dictionary")
        expect(page.locator("#segmented button").nth(2)).to_have_text("སློབ་")
        server.request("api/upload", CORPUS)
        page.reload()
        page.get_by_role("navigation").get_by_role("link", name="Words").click()
        page.get_by_role("button", name="Look for words in the corpus").click()
        for word in ("སློབ་གྲྭ་", "བོད་སྐད་", "སྐད་ཡིག་"):
            page.get_by_role("button", name=f"Accept {word}", exact=True).click()
            expect(page.locator("#judged")).to_contain_text(f"Accepted {word}")
        wrong = page.get_by_role("button", name="Reject སློབ་གྲྭ་ལ་", exact=True)
        wrong.click()
        expect(wrong).to_have_count(0)
        kept = server.request("download/words.txt").body.decode().split()
        assert kept == ["word", "count", "སློབ་གྲྭ་", "བོད་སྐད་", "སྐད་ཡིག་"]
        page.locator("#undo-word").click()
        expect(wrong).to_have_count(1)
        assert "སློབ་གྲྭ་" in words_of(server, TIBETAN_LINES[-1])
        page.get_by_role("navigation").get_by_role("link", name="Settle").click()
        expect(page.locator("#questions tbody th")).to_have_text(["བོད་སྐད་ཡིག་"])


def test_typed_words_and_a_file_that_needs_telling(browser, tmp_path):
    with Server(tmp_path) as server, visiting(browser, server, "words") as page:
        for number, typed, words in ((1, "ab, cd", ["ab", "cd"]), (2, "a bcd", ["a", "bcd"])):
            page.fill("#typed", typed)
            page.get_by_role("button", name="Use these words").click()
            expect(page.locator("#reports")).to_contain_text(f"opened-{number}-")
            assert words_of(server, "abcd") == words
        expect(page.locator("#dictionary option", has_text="typed words")).to_have_count(1)

        page.set_input_files("#own-file", as_file("<b>.csv", b"word,count\nabc,5\nd,many\nx,2\n"))
        expect(page.get_by_role("alert")).to_contain_text("<b>.csv, line 3")
        expect(page.get_by_role("alert")).to_contain_text("tick Skip bad lines")
        expect(page.locator("#refused")).to_contain_text("<b>.csv was not opened")
        page.get_by_label("Skip bad lines").check()
        expect(page.locator("#reports")).to_contain_text("How <b>.csv was read")
        expect(page.locator("#refused")).to_be_empty()
    with Server(tmp_path) as again:
        assert words_of(again, "abcd") == ["abc", "d"]


def test_the_first_screen_teaches(browser, tmp_path):
    with Server(tmp_path) as server, visiting(browser, server, "") as page:
        for text in ("研究", "ตากลม", "住んで"):  # a dictionary compiles on first use
            server.call("explain", text=text)
        for title, fragment in (
            ("Overlapping", "研究生命both: overlapping"),
            ("A Thai", "ตากลม"),
            ("A Japanese", "東京都"),
            ("Combinational", "hidden: combinational"),
            ("Guo's", "abcd"),
        ):
            page.fill("#text", "")
            page.get_by_role("button", name=title).click()
            expect(page.locator("#fragment h2")).to_contain_text(fragment)
            if title == "Combinational":
                expect(page.locator("#advice")).to_contain_text("zh-news weighs context")
        page.get_by_text("The five sets").click()
        expect(page.locator("#sets th")).to_have_text(["TD", "CT", "FT", "BT", "ST"])
        expect(page.locator("#sets tr").nth(1).locator(".reading")).to_have_text(
            ["abc/d", "ab/cd", "a/bcd"]
        )
        tip = page.get_by_role("tooltip")
        page.locator("#sets [data-term=FT]").hover()
        expect(tip).to_contain_text("from the left")
        for term in page.locator("[data-term]:visible").all():
            term.focus()
            assert len(tip.inner_text()) > 30
        press(page, "Escape")
        expect(tip).to_be_hidden()
        models = dict(server.call("state")["choices"]["model"])
        assert ("zh-news" in models) == bool(find_spec("snownlp"))


def test_a_model_file_and_the_options_of_the_command(tmp_path):
    fstseg.train([["ab", "cd"], ["x", "ab"]], method="unigram").save(tmp_path / "made")
    with Server(tmp_path, "--force", "xa") as server:
        assert server.request("api/open?name=m", (tmp_path / "made").read_bytes()).status == 200
        [opened] = server.call("state")["opened"]
        assert "unigram" in opened["report"]
        assert words_of(server, "abcdxab") == ["ab", "cd", "xa", "b"]
        server.call("type", words="abc,d")
        assert words_of(server, "abcdxab") == ["abc", "d", "xa", "b"]


def test_an_analyser(tmp_path):
    with Server(tmp_path) as server:
        address, data = "api/open?name=a.att&side=output", CHINESE_ANALYSER.encode()
        assert server.request(address, data).status == 200
        assert "analyser" in server.call("state")["opened"][0]["report"]
        assert words_of(server, "去研究所") == ["去", "研究所"]
        server.request("api/upload", "他在海洋研究所看书\n我看书了\n看书吧".encode())
        server.call("discover")
        assert server.finished("search")["status"] == server.finished("survey")["status"] == "done"
        assert [each["word"] for each in server.call("state")["proposals"]["first"]] == ["看书"]


def test_each_script_of_a_text_goes_by_its_own_dictionary(tmp_path):
    text = "泰国人常说ขอบคุณมากครับ来表示感谢 2024😀"
    with Server(tmp_path) as server:
        assert words_of(server, text) == fstseg.load().segment(text)
        [line] = server.call("explain", text=text)["lines"]
        assert {each["dictionary"] for each in line} == {"zh", "th"}
        assert all(text[each["start"] : each["end"]] == each["text"] for each in line)
        added = server.call("word", word="มากครับ", text=text)["text"]
        undone = server.call("undo", text=text)["effects"]["text"]
    assert added["commonest"][0]["before"] == undone["commonest"][0]["after"] == ["มาก", "ครับ"]


def test_an_opened_file_keeps_the_pages_rules(tmp_path):
    with Server(tmp_path) as server:
        before = server.call("state")
        for body, headers, status, said in (
            (b"", {"Content-Length": limits.UPLOAD_BYTES + 1}, 413, "an upload may have"),
            (gzip.compress(b"a\n" * limits.UPLOAD_BYTES, 1), {}, 413, "expands to more than"),
            (b" \n", {}, 400, "holds no words"),
            (b"<html></html>", {}, 400, "markup"),
            (fstseg.load("demo").__reduce__()[1][0][:200], {}, 400, "a.txt"),
        ):
            answer = server.request("api/open?name=a.txt", body, headers)
            assert (answer.status, said in answer.json["error"]) == (status, True)
            assert "opened-" not in answer.json["error"]
        assert server.request("/api/open", b"ab\n").status == 403
        assert (server.call("state"), list(tmp_path.iterdir())) == (before, [])

        for name in ("../../up.txt", "decisions.jsonl", "..", "a\\b\0:c"):
            assert server.request(f"api/open?name={quote(name)}", b"ab\n").status == 200
    [folder] = tmp_path.iterdir()
    assert folder.stat().st_mode & 0o077 == 0
    assert [each.name[:7] for each in folder.iterdir()] == ["opened-"] * 5


@pytest.mark.parametrize("damage", ["deleted", "garbled"])
def test_a_folder_that_was_tampered_with(tmp_path, damage):
    from fstseg.server.opened_files import OpenedFiles, Reading

    files = OpenedFiles(tmp_path, lambda *_: ("", None))
    kept = files.add("a.txt", b"ab\n", Reading(), lambda _: None)
    files.remember(kept.key, "none")
    assert OpenedFiles(tmp_path, None).files == [kept]
    if damage == "deleted":
        kept.path.unlink()
        assert OpenedFiles(tmp_path, None).files == []
    else:
        (tmp_path / "opened-files.json").write_text('{"files": [3]}')
        with pytest.raises(fstseg.FstsegError, match="is damaged; delete it"):
            OpenedFiles(tmp_path, None)
