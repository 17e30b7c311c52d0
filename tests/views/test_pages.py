"""The web pages, in headless Chromium."""

import pytest
from command import run

ATTACK = "<img/src=x>'\"</script>&amp;"
CORPUS = f"结合成分子\n研究生命，研究生命，研究生命\n起源{ATTACK}起源\n"
WORDS = f"结合,合成,成分,分子,研究,研究生,生命,起源,{ATTACK}"


@pytest.fixture(scope="module", params=["explain", "survey"])
def address(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("pages") / "page.html"
    assert run(request.param, "--words", WORDS, "--html", path, stdin=CORPUS).code == 0
    return path.as_uri()


@pytest.fixture
def page(browser, address):
    """Every test also shows that the page logs nothing and requests nothing."""
    page, events = browser.new_page(), []
    page.on("console", lambda message: events.append(message.text))
    page.on("pageerror", events.append)
    page.on("request", lambda request: events.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert events == [address]


def listed(page):
    return list(dict.fromkeys(page.locator("#table tbody:visible th").all_text_contents()))


def test_filtering_and_sorting(page):
    assert set(listed(page)) == {"结合成分子", "研究生命", "，", "起源", ATTACK}
    assert page.locator("img").count() == 0
    page.get_by_label("Class").select_option("both")
    page.get_by_role("button", name="Critical").click()
    assert listed(page) == ["结合成分子", "研究生命"]
    page.get_by_role("button", name="Critical").click()
    assert listed(page) == ["研究生命", "结合成分子"]
    assert page.locator("[aria-sort=ascending]").text_content() == "Critical"
    page.get_by_label("Containing").fill("分子")
    assert listed(page) == ["结合成分子"]
    assert page.locator("output").text_content().startswith("1 of ")


def test_sorting_and_filtering_by_doubt(page):
    page.get_by_label("Doubt").select_option("doubtful")
    assert set(listed(page)) == {"结合成分子", "研究生命"}
    page.get_by_role("button", name="Doubt").click()
    assert listed(page) == ["结合成分子", "研究生命"]
    page.get_by_role("button", name="Doubt").click()
    assert listed(page) == ["研究生命", "结合成分子"]


def test_a_fragment_opens_by_keyboard(page):
    assert page.locator("svg:visible").count() == 0
    for _ in range(18):
        page.keyboard.press("Tab")
        if page.locator(":focus").text_content() == "结合成分子":
            break
    page.keyboard.press("Enter")
    assert page.locator(":focus").get_attribute("aria-expanded") == "true"
    details = page.locator(".details:visible")
    assert {"结合", "合成", "成分", "分子"} <= set(details.locator("svg text").all_text_contents())
    assert "结合/成/分子 ST" in details.inner_text()
    assert details.locator(".concordance li").text_content() == "line 1 结合成分子"
    page.keyboard.press("Space")
    assert details.count() == 0


def test_a_narrow_dark_screen(page):
    background = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(background)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) != light
    page.set_viewport_size({"width": 340, "height": 640})
    page.get_by_role("button", name=ATTACK).click()
    assert page.locator("svg:visible").count() == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
