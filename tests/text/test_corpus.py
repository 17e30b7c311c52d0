import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstseg import FstsegError
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import Sentence, read_corpus, sentences_of
from fstseg.text.writers import WRITERS

YES, NO, UNKNOWN = Boundary.YES, Boundary.NO, Boundary.UNKNOWN


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "file"

    def read(text, **options):
        path.write_text(text, "utf-8", newline="")
        return list(read_corpus(path, **options))

    return read


def conllu(*rows):
    """Rows given as `id form misc`, with + for a space in a form."""
    lines = []
    for row in rows:
        if row and not row.startswith("#"):
            number, form, misc = [*row.split(), "_"][:3]
            row = "\t".join([number, form.replace("+", " "), *"_" * 7, misc])
        lines.append(row + "\n")
    return "".join(lines)


JOINED = "SpaceAfter=No"


@pytest.mark.parametrize(
    "text",
    [
        "研究 生命\n他 是\n",
        "\ufeff研究  生命  \r\n\r\n 他\u3000是",
        "研究|生命|\n<NE>他</NE>|是\n",
        "研究/生命\n他/是\n",
        "研究/ 生命\n他 / 是\n",
        "19980101-01-001-001/m  [研究/vn  生命/n]nz\n他/r  是/v\n",
        "[[研究/vn]/nz 生命/n]/nz\n他/r 是/v\n",
        "研究/名詞/けんきゅう 生命/名詞/せいめい\n他/代名詞/た 是/名詞/ぜ\n",
        "研究|n 生命|n\n他|r 是|v\n",
        "研究_NN 生命_NN\n他_PN 是_VC\n",
        conllu(f"1 研究 {JOINED}", "2 生命", "", f"1 他 {JOINED}", "2 是"),
        conllu("1 研究", "2 生命", "1 他", "", "2 是"),
        conllu("1 研究", "2 生命", "", "1 他", "2 是").replace("\t", "  "),
        "研\tB\n究\tE\n生\tB\n命\tE\n\n他\tS\n是\tS\n",
        "研 b\n究 i\n生 b\n命 i\n\n\n他 b\n是 b",
        "研 n B-SEG\n究 n E-SEG\n生 n B-SEG\n命 n E-SEG\n\n他 r S-SEG\n是 v S-SEG\n",
        'char,tag\n"研","B"\n究,E\n生,B\n命,E\n,\n他,S\n是,S\n',
        "B\t研\n\nE\t究\nB\t生\nE\t命\n\nS\t他\nS\t是\n",
        "研-究|生-命\n他|是\n",
        "研-究/名詞|生-命/名詞/せいめい\n他|是\n",
        '["研究", "生命"]\n{"tokens": [{"text": "他"}, {"text": "是"}]}\n',
    ],
)
def test_one_corpus_in_every_format(read, text):
    assert read(text) == [Sentence.of(["研究", "生命"]), Sentence.of(["他", "是"])]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("占 1/2 和 a|b 的 http://x.y/z", ["占", "1/2", "和", "a|b", "的", "http://x.y/z"]),
        ("我 爱 你", ["我", "爱", "你"]),
        ("a b", ["a", "b"]),
        ("# 1 号", ["#", "1", "号"]),
        ("1 二 三 四 五 六 七 八 九 十", [*"1二三四五六七八九十"]),
        ("abc/d", ["abc", "d"]),
        ("1///2/等于", ["1", "/", "2", "等于"]),
        (r"a\/b/c\\/d", ["a/b", "c\\", "d"]),
        ("ab|||cd", ["ab", "|", "cd"]),
        ("//w 1/2/m [/w [微笑]/x ]/w 好/a", ["/", "1/2", "[", "[微笑]", "]", "好"]),
        (r"\--a|\||b", ["-a", "|", "b"]),
    ],
)
def test_words_that_look_like_markup(read, line, words):
    assert [sentence.words for sentence in read(line)] == [words]


def test_a_thai_space_is_in_the_text_but_is_no_word(read):
    (sentence,) = read("ไป|ดี| |มา")
    assert (sentence.text, sentence.words) == ("ไปดี มา", ["ไป", "ดี", "มา"])
    assert list(sentence.boundaries) == [YES, NO, YES, NO, YES, YES, NO, YES]


def test_conllu_ranges_empty_nodes_and_spaces(read):
    rows = ["1-2 don't", "1 do", "2 n't", "2.1 gone", "3-4 du", "3 de", "4 le"]
    (sentence,) = read(conllu(*rows, f"5 10+000 Gloss=x|{JOINED}", "6 !"))
    assert sentence.text == "don't du 10 000!"
    assert sentence.words == ["do", "n't", "du", "10 000", "!"]


def test_conllu_takes_its_whitespace_from_the_text_comment(read):
    first, second = read(conllu("# text = a\u3000b", "1 a", "2 b", "", "1 c", "2 d"))
    assert (first.text, first.line, second.text, second.line) == ("a\u3000b", 2, "c d", 5)


def test_partial_annotation_keeps_what_is_unknown(read):
    (sentence,) = read("東-京|に 行-く|よ")
    assert list(sentence.boundaries) == [YES, NO, YES, UNKNOWN, NO, YES, YES]
    assert (sentence.text, sentence.words) == ("東京に行くよ", ["東京", "よ"])


@pytest.mark.parametrize(
    ("text", "words", "tags"),
    [
        ("東-京/名詞-固有名詞|に/助詞", ["東京", "に"], ("名詞-固有名詞", "助詞")),
        ("東-京/名詞&地名/とう きょう|に|行 く", ["東京", "に"], ("名詞", "")),
        ("私/代名詞|は/助詞", ["私", "は"], ("代名詞", "助詞")),
        (r"A-\&-B/名詞|\ /空白|N-\ -Y/a\|b", ["A&B", "N Y"], ("名詞", "a|b")),
        (r"a-\ -b|c|\ ", ["a b", "c"], None),
        (
            r"A\&B/名詞 \ /空白 New\ York/名詞 \//記号",
            ["A&B", "New York", "/"],
            ("名詞", "名詞", "記号"),
        ),
        (r"1\/2/数/1\/2 に/助詞/に", ["1/2", "に"], ("数", "助詞")),
        (
            "東京/名詞/とうきょう に/助詞 行く/動詞",
            ["東京", "に", "行く"],
            ("名詞", "助詞", "動詞"),
        ),
        ("[中央/n 电台/n]nt 1/2/m", ["中央", "电台", "1/2"], ("n", "n", "m")),
        ("研究_VV 生命_NN", ["研究", "生命"], ("VV", "NN")),
        ("ไป/VERB| |ตลาด/NOUN|", ["ไป", "ตลาด"], ("VERB", "NOUN")),
        (
            "sinh viên|đại học|học|ngôn ngữ học",
            ["sinh viên", "đại học", "học", "ngôn ngữ học"],
            None,
        ),
        ('["sinh viên", "học"]', ["sinh viên", "học"], None),
        ("a\tB\n \tM\nb\tE\n", ["a b"], None),
        (conllu("1 sinh+viên", "2 học"), ["sinh viên", "học"], None),
    ],
)
def test_words_are_whole_and_apart_from_their_tags(read, text, words, tags):
    (sentence,) = read(text, keep_tags=True)
    assert (sentence.words, sentence.tags) == (words, tags)
    assert read(text) == [sentence]


def test_conllu_tags_and_lemmas(read):
    rows = ["1-2 du _ _ _", "1 de de ADP _", "2 le le DET _", "3 chats chat _ NNS", "4 ! _ _ _"]
    text = "".join("\t".join([*row.split(), *"_" * 5]) + "\n" for row in rows)
    (sentence,) = read(text, keep_tags=True)
    assert (sentence.tags, sentence.lemmas) == (("ADP+DET", "NNS", ""), ("de+le", "chat", ""))


def test_the_format_can_be_named(read):
    assert read("研究/生命", format="spaces")[0].words == ["研究/生命"]
    with pytest.raises(FstsegError, match="choose from spaces, bars"):
        read("a", format="xml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("他/r 是/v 人/n\n研究/v 生命\n", "line 2: '生命' is not word/tag"),
        (conllu("1 a", "2 b") + "3\tc\t_\n", "line 3: CoNLL-U has ten columns"),
        (conllu("1 a", "2 b").replace("\t", ";"), "line 1: CoNLL-U has ten columns"),
        (conllu("1.0 a", "2.0 b"), "line 1: '1.0' is not a CoNLL-U word id"),
        (conllu("1 a", "3 c"), "line 2: word 3 stands where word 2 should"),
        ("研\tB\n究\tE\n生\tM\n", "line 3: the tag M continues a word"),
        ("研\tB\n究\tE\n生\tS\n命\tX\n", "line 4: .* is not a character and its BMES tag"),
        ("北 B-LOC\n京 I-LOC\n好 O\n", "line 3: the tag O marks named entities"),
        ("a-b|c\n" * 3 + "a-bc|d\n", r"line 4: 'a-bc\|d' does not have"),
        ('["a", "b"]\n["c", 1]\n', "line 2: expected"),
        ('[\n  {\n    "tokens": ["a"]\n  }\n]\n', "line 1: expected"),
        ("这是一个没有经过切分的句子所以它不是语料\n" * 5, "does not look like segmented text"),
        ("研究\t名詞,一般\n" * 5, "does not look like segmented text"),
    ],
)
def test_a_bad_corpus_is_refused(read, text, message):
    with pytest.raises(FstsegError, match=message):
        read(text)


def test_sentences_of_paths_and_lists(tmp_path):
    (path := tmp_path / "corpus").write_text("a b\n\nc\n")
    assert [(each.words, each.line) for each in sentences_of(path)] == [(["a", "b"], 1), (["c"], 3)]
    assert len(list(sentences_of([path, str(path)]))) == 4
    listed = sentences_of(iter([[], ("ab", "", " c")]))
    assert [(each.text, each.words, each.line) for each in listed] == [("ab c", ["ab", "c"], 2)]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (["研究 生命"], "each sentence as a list of words"),
        ([["a"], ["b", 1]], "sentence 2 is not a list of strings"),
        (None, "a path or lists of words"),
    ],
)
def test_what_is_no_corpus_is_refused(source, message):
    with pytest.raises(FstsegError, match=message):
        list(sentences_of(source))


WORDS = st.text('研究ab1B_#/|-,;"\\ ', min_size=1, max_size=4).map(str.strip).filter(bool)
SPACED_WORDS = st.lists(st.tuples(st.sampled_from(["", " ", "\u3000 "]), WORDS), min_size=1)


@pytest.mark.parametrize("format", WRITERS)
@given(st.lists(SPACED_WORDS, min_size=1, max_size=3))
def test_what_is_written_reads_back(read, format, corpus):
    written, texts = "", []
    for number, spaced_words in enumerate(corpus, 1):
        text, tokens = "", []
        for space, word in spaced_words:
            text += space + word
            tokens.append((word, len(text) - len(word), len(text)))
        written += WRITERS[format](text, tokens, number) + WRITERS[format]("", [], number)
        texts.append(text.strip())
    sentences = read(written)
    assert [each.words for each in sentences] == [[word for _, word in each] for each in corpus]
    if format != "bmes":
        assert [each.text.strip() for each in sentences] == texts


def test_the_written_formats():
    text, tokens = "研究生a b\t c", [("研究生", 0, 3), ("a", 3, 4), ("b", 5, 6), ("c", 8, 9)]
    assert WRITERS["bmes"](text, tokens, 7) == "研\tB\n究\tM\n生\tE\na\tS\nb\tS\nc\tS\n\n"
    assert WRITERS["conllu"](text, tokens, 7) == conllu(
        *("# sent_id = 7", "# text = 研究生a b  c"),
        *(f"1 研究生 {JOINED}", "2 a", r"3 b SpacesAfter=\t\s", "4 c", ""),
    )
    assert WRITERS["jsonl"]("研", [("研", 0, 1)], 7) == (
        '{"text": "研", "tokens": [{"text": "研", "start": 0, "end": 1}]}\n'
    )


@pytest.mark.parametrize(
    "name",
    [
        *(f"sighan2005/{name}.gold.utf8" for name in ("as", "cityu", "msr", "pku")),
        "peoples-daily/199801.utf8",
        "ud/ja_gsd.train.txt",
    ],
)
def test_real_corpora_with_spaces(corpora, name):
    words = [word for sentence in read_corpus(corpora / name) for word in sentence.words]
    assert words == (corpora / name).read_text("utf-8-sig").split()


def test_people_s_daily_is_the_same_with_its_tags(corpora):
    tagged = list(read_corpus(corpora / "peoples-daily/199801.tagged-head.utf8"))
    plain = read_corpus(corpora / "peoples-daily/199801.utf8")
    assert tagged == [next(plain) for _ in range(300)]


@pytest.mark.parametrize("name", ["en_pud", "ja_gsd.dev", "th_tud.dev", "zh_gsd.dev"])
def test_space_after_rebuilds_the_text_of_real_treebanks(corpora, read, name):
    lines = (corpora / f"ud/{name}.conllu").read_text("utf-8").split("\n")
    texts = [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]
    sentences = read("\n".join(line for line in lines if not line.startswith("#")))
    assert [each.text.split() for each in sentences] == [text.split() for text in texts]
