"""What a dictionary's dicrc sets, and what MeCab's options choose."""

import shutil

import pytest
from command import run
from mecab_dictionary import SENTENCES, WORDS, word_file, write_compiled, write_source

import fstseg
from fstseg import FstsegError

YOMI = "node-format-yomi = %pS%f[7]\nunk-format-yomi = %M\neos-format-yomi = \\n\n"


@pytest.fixture
def printed(tmp_path):
    def printed(dicrc, *arguments, encoding="utf-8", **parts):
        (write_source(tmp_path, **parts) / "dicrc").write_text(dicrc, encoding)
        done = run("segment", "-d", tmp_path, "--format", *arguments)
        return done.out or done.err

    return printed


def test_settings_that_mecab_overrules(printed):
    dicrc = "max-grouping-size = 10\nnode-format = %m\\n\neos-format = END\\n\n"
    expected = "internationalization\t名詞,固有名詞,組織,*,*,*,*\nEOS\n"
    assert printed(dicrc, "mecab", "internationalization") == expected


@pytest.mark.parametrize("encoding", ["utf-8", "euc-jp"])
def test_unk_feature(printed, encoding):
    dicrc = f"config-charset = {encoding}\nunk-feature = 未知語\n"
    assert printed(dicrc, "mecab", "X", encoding=encoding) == "X\t未知語\nEOS\n"


def test_output_types(printed):
    assert printed("output-format-type = wakati\n", "mecab", "猫はX") == "猫 は X \n"
    assert printed(YOMI, "yomi", "猫は X") == "ネコハ X\n"
    assert printed("node-format-bare = %m/\n", "bare", "猫はX") == "猫/は/"
    assert "mecab, yomi, wakati" in printed(YOMI, "chasen", "猫")
    assert "chooses the output type dump" in printed("output-format-type = dump\n", "mecab", "猫")


def test_the_n_best_differ_in_their_entries_too(printed):
    words = WORDS + "東京,1,1,2100,名詞,固有名詞,地域,一般,*,*,東京,トンキン,トンキン\n"
    readings = printed(f"{YOMI}eon-format-yomi = .\n", "yomi", "--nbest", 3, "東京 都", words=words)
    assert readings == "トウキョウ ト\nトンキン ト\nトウキョウ ミヤコ\n."


def test_the_first_of_the_n_best_is_the_best(folder):
    for text in ["", " ", *SENTENCES]:
        options = "segment", "-d", folder, "--format", "mecab", "--remove", "もも", text
        best, ranking = run(*options).out, run(*options, "--nbest", 4).out
        assert ranking.startswith(best) and "もも\t" not in ranking.replace("すもも", "")


def test_another_models_n_best_in_mecabs_format():
    assert (
        run("segment", "-d", "zh", "--format", "mecab", "--nbest", 2, "研究生").out.count("EOS")
        == 2
    )


@pytest.mark.parametrize("engine", ["native", "fst"])
def test_the_penalty_after_a_space(tmp_path, engine):
    def tags(text):
        segmenter = fstseg.load(tmp_path, engine=engine)
        return [word.tag for word in segmenter.tag(text)], segmenter.lattice(text).nbest(1)[0].cost

    write_source(tmp_path)
    joined, cost = tags("東京 都")
    (tmp_path / "dicrc").write_text("left-space-penalty-factor = 7,6000,9,1\n")
    with pytest.raises(FstsegError, match=r"needs pos-id\.def"):
        tags("")
    (tmp_path / "pos-id.def").write_text("(名詞|動詞),接尾,* 7\n*,*,* 1\n", "utf-8")
    assert tags("東京都") == (joined, cost)
    assert tags("東京 都") == ([joined[0], "名詞-一般"], pytest.approx(cost + 3500 / 800, 1e-4))


@pytest.mark.parametrize("write", [write_source, write_compiled])
def test_a_row_with_a_cut_character_is_passed_over(tiny, tmp_path, write):
    name, row = "words.csv", "で\udce3\udc81,4,4,500,助動詞\n"
    content = (WORDS + row).encode("utf-8", "surrogateescape")
    if write is write_compiled:
        name, content = "sys.dic", word_file(WORDS + row, 0)
    (write(tmp_path) / name).write_bytes(content)
    segmenter = fstseg.load(tmp_path)
    assert list(map(segmenter.tag, SENTENCES)) == list(map(tiny.tag, SENTENCES))
    assert segmenter.lexicon.counts == tiny.lexicon.counts


@pytest.mark.parametrize("is_cached", [False, True])
def test_a_folder_overwritten_while_in_use(tiny, tmp_path, is_cached):
    folder = write_compiled(tmp_path / "d")
    segmenter = [fstseg.load(folder) for _ in range(1 + is_cached)][-1]
    (tmp_path / "other").write_bytes(word_file("犬,1,1,100,名詞\n", 0))
    for name in "sys.dic", "unk.dic", "char.bin", "matrix.bin":
        shutil.copyfile(tmp_path / "other", folder / name)
    assert list(map(segmenter.tag, SENTENCES)) == list(map(tiny.tag, SENTENCES))
    with pytest.raises(FstsegError, match="has changed; load it again"):
        len(segmenter.lexicon)
