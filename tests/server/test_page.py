"""The page of `fstseg serve`, in headless Chromium."""

import shlex

import pytest
from analysers import words_att
from command import run
from playwright.sync_api import expect
from serving import CHINESE, THAI, Server, press, visiting

import fstseg
from fstseg.text.corpus import read_corpus

languages = pytest.mark.parametrize("language", [CHINESE, THAI], ids=["zh", "th"])

LINES_OF_EACH = """elements => elements.map(element => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return new Set([...range.getClientRects()].map(box => box.top)).size;
})"""


def downloaded(page, link, folder):
    with page.expect_download() as download:
        link.press("Enter")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def history(page):
    return page.locator("#history .reading")


@languages
def test_explore(browser, tmp_path, language):
    options = ["-d", language.dictionary(tmp_path), "-i", language.corpus(tmp_path)]
    whole, word = "".join(language.first), "".join(language.new_word)
    with Server(tmp_path, *options) as server, visiting(browser, server, "explore") as page:
        expect(page.locator("#text")).to_be_focused()
        page.keyboard.insert_text("\n".join(language.lines[:2]))
        expect(page.locator("#segmented .doubtful")).to_have_text(
            [whole, "".join(language.second), whole]
        )
        press(page, "Tab", "n")
        expect(page.locator("#fragment h2 bdi")).to_have_text("".join(language.second))
        press(page, "p")
        expect(page.locator("#fragment h2")).to_have_text(f"{whole}hidden: combinational")
        chance = round(100 * 100 / (100 + 1000 * 1000 / sum(language.counts.values())))
        expect(page.locator("#fragment tbody tr")).to_contain_text(
            [
                f"{whole}{chance}%criticalFT BT ST",
                f"{'/'.join(language.first)}{100 - chance}%hidden",
            ]
        )
        for kind, name in (("lattice", "Lattice"), ("hasse", "Hasse diagram")):
            picture = page.get_by_alt_text(f"{name} of {whole}")
            assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
            link = page.locator(f"[data-picture={kind}]").get_by_role("link", name="SVG")
            assert whole in downloaded(page, link, tmp_path).read_text("utf-8")

        server.finished("survey")
        page.get_by_label("Your words").fill(word)
        press(page, "Enter")
        expect(page.locator("#effects p")).to_have_text(
            [
                "Cuts change at 1 place in the text.",
                f"Cuts change at {places(language, word)} in the corpus.",
            ]
        )
        expect(page.locator("#segmented").get_by_role("button", name=word)).to_be_visible()
        page.get_by_label("Your words").fill(whole)
        page.get_by_role("button", name="Remove", exact=True).press("Enter")
        expect(page.locator("#effects")).to_contain_text("3 places in the corpus")
        expect(page.locator("#segmented").get_by_role("button", name=whole)).to_have_count(0)
        page.get_by_role("button", name=f"Undo: remove {whole}").press("Enter")
        expect(page.locator("#segmented").get_by_role("button", name=whole)).to_have_count(2)

        expect(page.locator("#segmented").get_by_role("button", name="iPhone")).to_have_count(0)
        page.get_by_label("Unit").select_option("token")
        expect(page.locator("#segmented").get_by_role("button", name="iPhone")).to_have_count(1)
        page.get_by_label("Dictionary").select_option("demo")
        expect(page.locator("#summary")).to_contain_text("The dictionary is demo.")


def places(language, word):
    count = sum(word in line for line in language.lines)
    return f"{count} place{'s' * (count > 1)}"


@languages
def test_settle_through_a_kill(browser, tmp_path, language):
    options = ["-d", language.dictionary(tmp_path)]
    (head, tail), second = language.first, language.second
    made = [head + tail, f"{head}/{tail}", "/".join(second)]
    corpus = language.corpus(tmp_path, language.encoding)
    with Server(tmp_path, *options) as server, visiting(browser, server, "settle") as page:
        page.get_by_role("combobox", name="Encoding").fill(language.encoding)
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Open a corpus").press("Enter")
        chooser.value.set_files(corpus)
        expect(page.locator("#questions tbody th")).to_have_text([head + tail, "".join(second)])
        expect(page.locator("#concordance tr")).to_have_count(3)
        expect(page.locator("#editor")).to_be_focused()
        # One occurrence; the rest of its type; one of the next type; a slip, undone.
        press(page, "1", "Shift+Digit2", "2", "1", "u")
        expect(page.locator("#redo")).to_be_enabled()
        expect(history(page)).to_have_text(made[::-1])
        server.kill()
        press(page, "1")
        expect(page.get_by_role("alert")).to_contain_text("Your decisions are saved")

    with Server(tmp_path, *options) as server, visiting(browser, server, "") as page:
        expect(history(page)).to_have_text(made[::-1])
        expect(page.locator("#questions tbody td:last-child")).to_have_text(["✓ 3/3", "1/2"])
        expect(page.locator("#spoken")).to_contain_text(f"Line 3: {''.join(second)}, open")
        press(page, "r")
        expect(history(page)).to_have_count(4)

        # A gap far from any doubt, by way of Find.
        press(page, "f")
        page.keyboard.insert_text("".join(language.new_word))
        press(page, "Enter")
        expect(page.locator("#spoken")).to_contain_text(" / ".join(language.new_word))
        press(page, *["ArrowRight"] * len(language.new_word[0].replace("ิ", "")), "ArrowLeft", " ")
        expect(page.locator("#spoken")).to_contain_text(f"{''.join(language.new_word)}, settled")
        page.locator("#editor .gap.cut").first.click()
        expect(history(page)).to_have_count(6)
        lines = server.request("download/segmented.txt").body.decode().splitlines()
    first_two = fstseg.load(fstseg.Lexicon(language.counts)).segment(language.lines[0])[:2]
    assert {"".join(first_two), head + tail, "".join(language.new_word)} <= set(lines[0].split())
    assert {head, tail, *second} <= set(lines[1].split())
    assert {head, tail, "".join(second)} <= set(lines[2].split())


@languages
def test_take_away(browser, tmp_path, monkeypatch, language):
    monkeypatch.chdir(tmp_path)
    dictionary, corpus = language.dictionary(tmp_path), language.corpus(tmp_path)
    corpus.write_text(corpus.read_text("utf-8") * 10, "utf-8")
    (head, tail), line = language.first, language.lines[1]
    with (
        Server(tmp_path, "-d", dictionary, "-i", corpus) as server,
        visiting(browser, server, "settle") as page,
    ):
        expect(page.locator("#concordance tr")).to_have_count(30)
        press(page, "Shift+Digit2")
        expect(history(page)).to_have_count(1)
        page.get_by_role("link", name="Take away").press("Enter")
        segmented, partial, words = (
            downloaded(page, page.get_by_role("link", name=name), tmp_path)
            for name in ("Segmented corpus", "Partial annotation", "User dictionary")
        )
        assert {head, tail} <= set(list(read_corpus(segmented))[1].words)
        assert [each.words for each in read_corpus(partial, format="partial")] == [
            [head, tail]
        ] * 30
        assert f"{head} {tail}" in run("segment", line, "-d", dictionary, "--user-dict", words).out

        command = page.locator("#command").inner_text()
        page.get_by_role("button", name="Train a model").press("Enter")
        expect(page.get_by_role("progressbar")).to_be_visible()
        expect(page.locator("#outcome tbody tr").first).to_contain_text(
            f"30{head}{tail}{head}/{tail}"
        )
        expect(page.locator("#outcome code")).to_have_text(command)
        model = downloaded(page, page.get_by_role("link", name="Download it"), tmp_path)
        assert {head, tail} <= set(fstseg.load(model).segment(line))
        assert run(*shlex.split(command)[1:-1], "again.fstseg").code == 0
        assert (tmp_path / "again.fstseg").read_bytes() == model.read_bytes()
        page.get_by_role("button", name="Use this model").press("Enter")
        expect(page.get_by_role("button", name="Update the model")).to_be_visible()
        expect(page.get_by_label("Model", exact=True)).to_have_value("model-1")


def test_a_file_chosen_before_the_first_answer_is_opened(browser, tmp_path):
    upload = {"name": "early.txt", "mimeType": "text/plain", "buffer": CHINESE.lines[0].encode()}
    with (
        Server(tmp_path, "-d", CHINESE.dictionary(tmp_path)) as server,
        visiting(browser, server, "settle") as page,
    ):
        expect(page.locator("#selection option").first).to_be_attached()
        held = []
        page.route("**/api/state", lambda route: held.append(route), times=1)
        with page.expect_request("**/api/state"):
            page.reload()
        page.set_input_files("#corpus-file", upload)
        held[0].continue_()
        expect(page.locator("#corpus-name bdi")).to_have_text(upload["name"])


def test_text_stays_text(browser, tmp_path):
    markup, formula = "<script>alert(1)</script><img/src=x/onerror=alert(1)>", "=SUM(A1:A2)"
    lines = [f"{markup[:25]}才能{markup[25:]}", f"{formula}才能\u202e成功\u2066"]
    shown = [line.replace("\u202e", "\\u202e").replace("\u2066", "\\u2066") for line in lines]
    upload = {
        "name": "<img src=x>.txt",
        "mimeType": "text/plain",
        "buffer": "\n".join(lines).encode(),
    }
    with (
        Server(tmp_path, "-d", CHINESE.dictionary(tmp_path)) as server,
        visiting(browser, server, "settle") as page,
    ):
        page.set_input_files("#corpus-file", upload)
        expect(page.locator("#corpus-name bdi")).to_have_text(upload["name"])
        expect(page.locator("#editor")).to_have_text(shown[0])
        press(page, "1")
        expect(page.locator("#editor")).to_have_text(shown[1])
        page.get_by_role("link", name="Explore").click()
        page.fill("#text", "\n".join([*lines, markup]))
        expect(page.locator("#segmented p")).to_have_text([*shown, markup])
        for count, word in enumerate((markup, formula, "\u202e成功"), 1):
            page.fill("#word", word)
            press(page, "Enter")
            expect(page.locator("#your-words li")).to_have_count(count)
        expect(page.locator("#your-words bdi")).to_have_text([markup, formula, "\\u202e成功"])
        page.locator("#segmented").get_by_role("button", name=markup).click()
        expect(page.get_by_alt_text(f"Lattice of {markup}")).to_be_visible()
        link = page.locator("[data-picture=lattice]").get_by_role("link", name="SVG")
        assert "<script" not in downloaded(page, link, tmp_path).read_text("utf-8")
        assert page.locator("body script, img:not([src^='blob:'])").count() == 0
        assert not {"\u202e", "\u2066"} & set(page.locator("body").text_content())
        saved = server.request("download/segmented.txt").body.decode()
        assert saved.replace(" ", "").splitlines() == lines


def test_no_update_interrupts_a_composition(browser, tmp_path):
    with (
        Server(tmp_path, "-d", CHINESE.dictionary(tmp_path)) as server,
        visiting(browser, server, "explore") as page,
    ):
        expect(page.locator("#text")).to_be_focused()
        input_method, held = page.context.new_cdp_session(page), []

        def compose(text):
            ends = {"selectionStart": len(text), "selectionEnd": len(text)}
            input_method.send("Input.imeSetComposition", {"text": text, **ends})

        # The answer for 只有 is held back until the composition has begun.
        page.route("**/api/explain", lambda route: held.append(route), times=1)
        page.keyboard.insert_text("只有")
        while not held:
            page.wait_for_timeout(20)
        compose("cai")
        with page.expect_response("**/api/explain"):
            held[0].continue_()
        compose("caineng")
        page.wait_for_timeout(200)
        expect(page.locator("#text")).to_have_value("只有caineng")
        expect(page.locator("#segmented")).to_be_empty()
        input_method.send("Input.insertText", {"text": "才能"})
        expect(page.locator("#text")).to_have_value("只有才能")
        expect(page.locator("#segmented button")).to_have_text(["只有", "才能"])

        page.fill("#text", "他" * 5_001)
        expect(page.get_by_role("alert")).to_contain_text("the limit is 5,000")


def test_light_and_dark_at_a_laptops_width(browser, tmp_path):
    options = ["-d", CHINESE.dictionary(tmp_path), "-i", CHINESE.corpus(tmp_path)]
    with Server(tmp_path, *options) as server, visiting(browser, server, "explore") as page:
        page.set_viewport_size({"width": 1024, "height": 640})
        page.fill("#text", CHINESE.lines[0] * 9)
        expect(page.locator("#fragment img")).to_have_count(2)
        fragments = page.locator("#segmented .doubtful")
        # Counting lines, as a width would depend on whether the machine has a Chinese font.
        assert set(fragments.evaluate_all(LINES_OF_EACH)) == {1}
        expect(fragments.first).to_have_css("border-bottom-style", "double")
        for view in ("Explore", "Settle", "Take away"):
            page.get_by_role("link", name=view).click()
            assert page.locator("main").evaluate("main => main.scrollWidth <= main.clientWidth")
        for scheme, paper in (("light", "rgb(255, 255, 255)"), ("dark", "rgb(20, 24, 29)")):
            page.emulate_media(color_scheme=scheme)
            expect(page.locator("body")).to_have_css("background-color", paper)


def test_an_analysers_analyses_stand_beside_each_reading(browser, tmp_path):
    entries = [
        ("才能", "才能+N", 0),
        ("才", "才+Adv", 0),
        ("能", "能+Aux", 0),
        ("能力", "能力+N", 0),
    ]
    (path := tmp_path / "toy.att").write_text(words_att(entries), "utf-8")
    (corpus := tmp_path / "corpus.txt").write_text("才能力\n", "utf-8")
    with Server(tmp_path, "-d", path, "-i", corpus) as server:
        with visiting(browser, server, "explore") as page:
            page.locator("#text").fill("才能力")
            lines = ["才能: 才能+N", "才: 才+Adv", "能力: 能力+N"]
            expect(page.locator("#fragment .analysis")).to_contain_text(lines)
        with visiting(browser, server, "settle") as page:
            expect(page.locator("#readings .analysis")).to_contain_text(lines)
