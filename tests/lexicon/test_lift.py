"""LIFT, as FieldWorks writes it."""

import gzip

import pytest
from command import run

import fstseg
from fstseg import FstsegError, Lexicon


def forms(**texts):
    return "".join(
        f'<form lang="{name.replace("_", "-")}"><text>{text}</text></form>\n'
        for name, text in texts.items()
    )


def entry(headword, *more, kind="stem", tag="", attributes=""):
    sense = f'<sense><grammatical-info value="{tag}"/></sense>\n' if tag else ""
    return (
        f"<entry {attributes}>\n<lexical-unit>\n{headword}</lexical-unit>\n"
        f'<trait  name="morph-type" value="{kind}"/>\n{"".join(more)}{sense}</entry>\n'
    )


def lift(*entries):
    return (
        '<?xml version="1.0" encoding="UTF-8" ?>\n<!-- An export. -->\n'
        '<lift producer="SIL.FLEx 9.1" version="0.13">\n<header><fields><field tag="tone">\n'
        f"{forms(en='Not a word')}</field></fields></header>\n{''.join(entries)}</lift>\n"
    )


KHMER = lift(
    entry(forms(km_fonipa="kʰɲom", km="ខ្ញុំ", km_Zxxx_x_audio="i.wav"), tag="Pronoun"),
    entry(
        forms(km_fonipa="ʔaoj", km="ឲ្យ"),
        f"<variant>{forms(km='អោយ')}</variant>",
        f"<etymology>{forms(km='ឱយ')}</etymology>",
        tag="Transitive verb",
        attributes='id="give"',
    ),
    entry(
        forms(km="ឱ្យ"),
        '<relation ref="give"><trait name="variant-type" value="Spelling Variant"/></relation>',
    ),
    entry(
        forms(km='សៀវ<span lang="km">ភៅ</span>'),
        f"<sense><example>{forms(km='ខ្ញុំអានសៀវភៅ')}</example>"
        '<subsense><grammatical-info value="Noun"/></subsense></sense>',
    ),
    entry(forms(km="ចាស់"), attributes='dateDeleted="2020-01-01T00:00:00Z"'),
)


def saved(folder, text):
    (path := folder / "words.lift").write_text(text, "utf-8")
    return path


def test_headwords_variants_and_parts_of_speech(tmp_path):
    path = saved(tmp_path, KHMER)
    assert list(Lexicon.load(path)) == ["ខ្ញុំ", "ឲ្យ", "អោយ", "ឱ្យ", "សៀវភៅ"]
    words = fstseg.load(path).tag("ខ្ញុំអោយឱ្យសៀវភៅ")
    assert [each.tag for each in words] == ["Pronoun", "Transitive_verb", "Transitive_verb", "Noun"]
    shown = run("info", path).out
    assert "format      lift" in shown
    assert "the words are those in km; --word-column takes another (km-fonipa)" in shown


def test_another_writing_system_can_be_chosen(tmp_path):
    path = saved(tmp_path, KHMER)
    assert list(Lexicon.load(path, word_column="km-fonipa")) == ["kʰɲom", "ʔaoj"]
    with pytest.raises(FstsegError, match=r"writing system 'en'.*\(km, km-fonipa\)"):
        Lexicon.load(path, word_column="en")


def test_only_what_stands_as_a_word_is_one(tmp_path):
    text = lift(
        entry(forms(en="-s"), f"<variant>{forms(en='-es')}</variant>", kind="suffix"),
        entry(forms(en="=ll"), kind="enclitic"),
        entry(
            forms(en="*cran"), f"<citation>{forms(en='cranberry')}</citation>", kind="bound root"
        ),
        entry(forms(en="rock &amp;\n  roll"), kind="phrase"),
        entry(forms(en="bank")),
        entry(forms(en="bank")),
        entry(forms(en="")),
    )
    path = saved(tmp_path, text)
    assert Lexicon.load(path).counts == dict.fromkeys(["ll", "cranberry", "rock & roll", "bank"], 1)
    assert "bound forms are left out: 3, such as '-s'" in run("info", path).out


@pytest.mark.parametrize(
    "data",
    [
        KHMER.replace("\n", "").encode(),
        KHMER.replace("\n", "\r\n").encode("utf-8-sig"),
        KHMER.replace("UTF-8", "UTF-16").encode("utf-16"),
        KHMER[KHMER.index("<lift") :].encode(),
        gzip.compress(KHMER.encode()),
    ],
    ids=["one line", "Windows", "UTF-16", "no declaration", "gzip"],
)
def test_it_is_known_by_its_content(tmp_path, data):
    (tmp_path / "export").write_bytes(data)
    assert len(Lexicon.load(tmp_path / "export")) == 5


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (KHMER[:400], r"line \d+: the XML is damaged"),
        ('<!DOCTYPE lift [<!ENTITY a "b">]><lift/>', "no XML entities"),
        (lift(), "holds no words"),
        (lift(entry(forms(en="a" * 1001))), "line 7: .* is longer than"),
    ],
    ids=["cut short", "entity", "empty", "long word"],
)
def test_a_bad_file_is_explained(tmp_path, text, said):
    with pytest.raises(FstsegError, match=said):
        Lexicon.load(saved(tmp_path, text), format="lift")
