"""`auto` in each library, on text that mixes scripts. Spark's case is in its own file."""

import pyarrow as pa
import spacy
from sklearn.feature_extraction.text import CountVectorizer

from fstseg.integrations import arrow, huggingface, sklearn
from fstseg.integrations.spacy import set_tokenizer

TEXT = "泰国人常说ขอบคุณ\u200bมาก OK😀"
WORDS = ["泰国人", "常", "说", "ขอบคุณ", "มาก", "OK", "😀"]


def test_a_column():
    words = arrow.segment("auto", pa.array([TEXT, None, "sinh viên", "他们"] * 500), jobs=2)
    assert words.to_pylist() == [WORDS, None, ["sinh viên"], ["他们"]] * 500


def test_a_pre_tokenizer():
    assert [word for word, _ in huggingface.pre_tokenizer("auto").pre_tokenize_str(TEXT)] == WORDS


def test_a_vectorizer():
    vectorizer = CountVectorizer(tokenizer=sklearn.Tokenizer("auto"), token_pattern=None)
    assert set(vectorizer.fit([TEXT]).vocabulary_) == {word.lower() for word in WORDS[:-1]}


def test_a_saved_spacy_pipeline(tmp_path):
    set_tokenizer(nlp := spacy.blank("xx"), "auto")
    nlp.to_disk(tmp_path)
    doc = spacy.load(tmp_path)(TEXT)
    assert doc.text == TEXT
    assert [token.text for token in doc if token.pos_ != "SPACE"] == WORDS
    assert (doc[2].tag_, doc[3].tag_, doc[5].tag_) == ("v", "x", "x")
