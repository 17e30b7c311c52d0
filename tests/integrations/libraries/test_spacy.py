import pickle
import subprocess
import sys

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from mecab_dictionary import write_source
from spacy.tokens import Doc
from spacy.training import Example

from fstseg import FstsegError
from fstseg.integrations.spacy import set_tokenizer

WORDS = ["研究", "生命", "蓝莓派"]
TEXT = "".join(WORDS)


def configured(model):
    tokenizer = {"@tokenizers": "fstseg.Tokenizer.v1", "model": model}
    return spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})


def words(doc):
    return [token.text for token in doc]


@pytest.fixture(scope="module")
def nlp(segmenter):
    nlp = spacy.blank("zh")
    set_tokenizer(nlp, segmenter)
    nlp.add_pipe("sentencizer")
    return nlp


@given(text=st.text("研究生命a1。 \n\t\u3000\u0301🙂\0"))
def test_the_text_is_kept(nlp, segmenter, text):
    doc = nlp(text)
    assert doc.text == text
    found = [(token.text, token.idx) for token in doc if not token.is_space]
    assert found == [(token.text, token.start) for token in segmenter.tokenize(text)]


def test_whitespace_is_as_in_spacy(nlp):
    text = " one two  three\nfour \n five "
    ours, theirs = (
        [(token.text, token.whitespace_) for token in each(text)]
        for each in (nlp, spacy.blank("en"))
    )
    assert ours == theirs


def test_a_new_process_reloads_it_by_entry_point_without_the_model_file(segmenter, tmp_path):
    model = tmp_path / "mine.fstseg"
    segmenter.save(model)
    configured(str(model)).to_disk(tmp_path / "pipeline")
    model.unlink()
    code = "import spacy, sys; print(*spacy.load(sys.argv[1])(sys.argv[2]))"
    command = [sys.executable, "-c", code, tmp_path / "pipeline", TEXT]
    assert subprocess.check_output(command, text=True).split() == WORDS


def test_disk_bytes_and_pickle(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    spacy.load(tmp_path).to_disk(tmp_path)
    assert words(spacy.load(tmp_path)(TEXT)) == WORDS
    assert words(configured(None).from_bytes(nlp.to_bytes())(TEXT)) == WORDS
    assert words(pickle.loads(pickle.dumps(nlp))(TEXT)) == WORDS


def test_two_processes(nlp):
    assert list(map(words, nlp.pipe([TEXT] * 4, n_process=2, batch_size=1))) == [WORDS] * 4


def test_it_is_scored(nlp):
    example = Example(nlp.make_doc(TEXT), Doc(nlp.vocab, WORDS, [False] * 3))
    assert nlp.evaluate([example])["token_f"] == 1


def test_a_missing_or_damaged_model_is_explained():
    with pytest.raises(FstsegError, match="no model"):
        configured(None)(TEXT)
    with pytest.raises(FstsegError):
        configured(None).tokenizer.from_bytes(b"not a model")


def test_the_tokenizer_has_a_pipe(nlp):
    assert list(map(words, nlp.tokenizer.pipe(iter([TEXT, ""]), batch_size=1))) == [WORDS, []]


@pytest.mark.parametrize("language", ["ja", "th", "ko", "vi"])
def test_a_config_spares_the_language_s_own_tokenizer(language, segmenter, tmp_path):
    segmenter.save(model := tmp_path / "mine.fstseg")
    tokenizer = {"@tokenizers": "fstseg.Tokenizer.v1", "model": str(model)}
    assert words(spacy.blank(language, config={"nlp": {"tokenizer": tokenizer}})(TEXT)) == WORDS


def test_tags_and_lemmas(tmp_path):
    nlp = spacy.blank("xx")
    set_tokenizer(nlp, write_source(tmp_path / "dictionary"))
    nlp.to_disk(tmp_path / "pipeline")
    for each in nlp, spacy.load(tmp_path / "pipeline"), pickle.loads(pickle.dumps(nlp)):
        doc = each("猫  買った")
        assert doc.text == "猫  買った"
        assert [(token.tag_, token.pos_, token.lemma_) for token in doc] == [
            ("名詞-一般", "NOUN", "猫"),
            ("_SP", "SPACE", " "),
            ("動詞-自立", "VERB", "買う"),
            ("助動詞", "AUX", "た"),
        ]


def test_tags_are_left_to_a_pipelines_own_tagger():
    nlp = configured("zh")
    assert nlp.make_doc("北京")[0].tag_ == "ns"
    nlp.add_pipe("tagger")
    assert not nlp.make_doc("北京").has_annotation("TAG")
