"""Faults that users report against segmenters, each as the right behaviour."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache
from itertools import accumulate, chain, islice, product

import pytest
import regex
from command import Finished, finished, run, started
from samples import CORPUS

import fstseg
from fstseg import Lexicon
from fstseg.models import registry
from fstseg.runtime.tables import double_array

ENGINES = ["native", "fst"]
KINDS = ["zh", *registry.KINDS]
TEXT = "他在图书馆研究海洋生命的起源"


@cache
def base(kind):
    if kind == "zh":
        return fstseg.load("zh")
    # A trained model reads across a full stop, so it has to have seen one inside a line.
    sentences = [[*words, "。"] for words in CORPUS]
    return fstseg.train([*sentences, list(chain(*sentences[::-1]))], method=kind)


@pytest.fixture(params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture(params=KINDS)
def segmenter(request, engine):
    return base(request.param).using(engine=engine)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_dictionary_with_a_bom_and_crlf(tmp_path, engine, encoding):
    (path := tmp_path / "words.txt").write_bytes("ab 9\r\nbc 2\r\na 1\r\nc 1\r\n".encode(encoding))
    assert Lexicon.load(path).counts == {"ab": 9, "bc": 2, "a": 1, "c": 1}
    assert fstseg.load(path, engine=engine).segment("abc") == ["ab", "c"]


@pytest.mark.parametrize("word", ["San José", "[微笑]", "C#", "a\\b"])
def test_no_pre_splitting_hides_a_listed_word(tmp_path, engine, word):
    (path := tmp_path / "words.txt").write_text(f"{word}\n", "utf-8")
    assert fstseg.load(path, engine=engine).segment(f"去{word}玩") == ["去", word, "玩"]


@pytest.mark.parametrize("word", ["San José", "[微笑]", "C#", "a\\b"])
def test_no_pre_splitting_hides_a_users_word(segmenter, word):
    assert segmenter.with_words([word]).segment(f"他在{word}读书") == ["他", "在", word, "读书"]


def test_a_tag_before_the_count(tmp_path):
    (path := tmp_path / "words.txt").write_text("研究 3 vn\n蓝莓派 n 5\n", "utf-8")
    assert Lexicon.load(path).counts == {"研究": 3, "蓝莓派": 5}


def test_a_short_latin_entry_does_not_break_a_longer_word(segmenter):
    assert segmenter.with_words(["ai"]).segment("问email") == ["问", "email"]
    for each in (fstseg.load(Lexicon(["ai"])), base("zh").with_words(["ai"])):
        assert each.using(engine=segmenter.engine).segment("发email") == ["发", "email"]


def test_a_forced_word_stays_forced_under_frequent_ones(segmenter):
    rivals = dict.fromkeys(["研究生", "命起源", *(f"生{chr(0x4E00 + n)}" for n in range(998))], 1e9)
    assert "究生命" in segmenter.with_words(force=["究生命"]).with_words(rivals).segment(
        "研究生命起源"
    )


def test_adding_a_word_never_demotes_it(engine):
    zh, text = fstseg.load("zh", engine=engine), "他在北京大街上想北京"
    assert zh.segment(text).count("北京") == 2
    assert zh.with_words({"北京": 1}).segment(text) == zh.segment(text)


def test_merging_a_dictionary_never_lowers_a_count(tmp_path):
    (tmp_path / "large.txt").write_text("北京 900\n", "utf-8")
    (tmp_path / "mine.txt").write_text("北京 1\n", "utf-8")
    assert Lexicon.load(tmp_path / "large.txt", tmp_path / "mine.txt").counts == {"北京": 901}


def test_adding_a_rare_word_that_a_model_knows_keeps_it(segmenter):
    assert "图书馆" in segmenter.segment(TEXT)
    assert "图书馆" in segmenter.with_words({"图书馆": 1}).segment(TEXT)


@pytest.mark.parametrize("how", ["words", "force"])
def test_adding_then_removing_restores_the_output(segmenter, how):
    first = segmenter.segment("海洋生命的")
    added = segmenter.with_words(**{how: ["海洋生命的"]})
    assert added.segment("海洋生命的") == ["海洋生命的"] != first
    assert added.with_words(remove=["海洋生命的"]).segment("海洋生命的") == first
    assert segmenter.segment("海洋生命的") == first
    assert added.segment("海洋生命的") == ["海洋生命的"]


def test_a_word_that_the_text_lacks_changes_nothing(segmenter):
    mine = segmenter.with_words({"蓝莓派": 1e12, "研究员": 1e12})
    assert mine.segment(TEXT) == segmenter.segment(TEXT)
    assert mine.lattice(TEXT).nbest(5) == segmenter.lattice(TEXT).nbest(5)


@pytest.mark.parametrize("method", ["best", "forward", "backward", "shortest"])
def test_the_start_of_a_word_is_not_a_word(engine, method):
    segmenter = fstseg.load(Lexicon(["a", "abcd"]), engine=engine, method=method)
    assert segmenter.segment("abx") == ["a", "b", "x"]


@pytest.mark.parametrize(
    "token", ["9:45", "1,250.75", "3.5%", "https://example.org/a?b=1", "li.na@example.org"]
)
def test_numbers_and_addresses_are_whole(segmenter, token):
    assert segmenter.segment(token) == [token]
    assert segmenter.segment(f"他在{token}。") == ["他", "在", token, "。"]


@pytest.mark.parametrize(
    "text",
    [
        *("好🙂𠮷好", "好🇯🇵🇹🇭好", "好👩\u200d👩\u200d👧好", "e\u0301好", "葛\U000e0100城"),
        *("あ…い", "ﬁ㌔x", "İİ好", "", "  \u3000", "好\0好", "\ud800好\udfff"),
    ],
    ids=ascii,
)
def test_nothing_is_lost_and_no_cluster_is_cut(segmenter, text):
    # Asking for a cut in every gap shows that clusters hold against the user's words too.
    eager = segmenter.with_words(split=[tuple(text)] if text[1:].strip() else [])
    for each in (segmenter, eager):
        tokens = each.tokenize(text, keep_whitespace=True)
        assert "".join(token.text for token in tokens) == text
        assert all(token.text and text[token.start : token.end] == token.text for token in tokens)
        assert {t.end for t in tokens} <= set(accumulate(map(len, regex.findall(r"\X", text))))
        assert each.segment(text) == [token.text for token in tokens if token.text.strip()]


@pytest.mark.parametrize(("engine", "pairs"), [("native", 50_000), ("fst", 5_000)])
def test_the_best_of_exponentially_many_paths(engine, pairs):
    segmenter = fstseg.load(Lexicon(["a", "b", "ab", "ba"]), engine=engine, grammars=[])
    assert segmenter.segment("ab" * pairs) == ["ab"] * pairs


def test_enumeration_is_lazy():
    analysis = fstseg.analyze("ab" * 50_000, Lexicon(["a", "b", "ab", "ba"]))
    first, second = islice(analysis.exhaustive, 2)
    assert first == ("ab",) * 50_000
    assert second == (*first[:-1], "a", "b")


@pytest.mark.parametrize("kind", KINDS)
def test_a_ten_megabyte_line_gives_what_its_pieces_give(kind):
    pieces = ["".join(words) + "。" for words in CORPUS]
    repeats = 10_000_000 // len("".join(pieces).encode()) + 1
    expected = [word for piece in pieces for word in base(kind).segment(piece)]
    is_equal = base(kind).segment("".join(pieces) * repeats) == expected * repeats
    assert is_equal  # kept apart, or a failure would compare two million words for its report


def test_four_threads_give_what_one_gives(segmenter):
    # Only a long text runs without the GIL.
    repeats = 200 if segmenter.engine == "native" else 1
    texts = ["".join(words) * repeats for words in CORPUS] * 2
    serial = list(map(segmenter.with_words(["海洋生命"]).segment, texts))
    fresh = segmenter.with_words(["海洋生命"])
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(fresh.segment, texts)) == serial
    assert fresh.segment_batch(texts, jobs=4) == serial


def test_a_spawned_process_has_the_added_word():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for kind, engine in product(KINDS, ENGINES):
            mine = base(kind).using(engine=engine).with_words(force=["洋生"])
            words = pool.submit(mine.segment, TEXT).result()
            assert "洋生" in words
            assert words == mine.segment(TEXT)


def test_with_nowhere_to_write(tmp_path):
    """No folder can be made under a file, and no file anywhere may hold a byte."""
    (wall := tmp_path / "file").touch()
    folders = {"FSTSEG_CACHE": "", "HOME": wall, "XDG_CACHE_HOME": wall, "TMPDIR": wall}
    process = started("segment", "-d", "demo", "thisishisbook", env=folders, file_bytes=0)
    assert finished(process) == Finished(0, "this is his book\n", "")


def test_a_million_words_are_compiled_once(tmp_path, monkeypatch):
    characters = [chr(0x4E00 + n) for n in range(100)]
    (tmp_path / "words.txt").write_text("\n".join(map("".join, product(characters, repeat=3))))
    assert run("compile", tmp_path / "words.txt", "-o", tmp_path / "big.fstseg").code == 0
    monkeypatch.delattr(double_array, "compile_words")
    big = fstseg.load(tmp_path / "big.fstseg", grammars=[])
    assert big.segment("丁丂七七丂丁") == ["丁丂七", "七丂丁"]
    assert len(big.lexicon) == 1_000_000
    assert "_counts" not in vars(big.lexicon)  # no word was decoded
