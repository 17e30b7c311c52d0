"""Each record is complete, and nothing outside `languages/` names a language."""

import ast
import re
import tomllib
from pathlib import Path

import pytest
from command import run
from samples import CORPUS

import fstseg
from fstseg.languages import detection
from fstseg.languages.registry import BUILT_INS, LANGUAGES, TAGGERS, named_by_tag, near_miss
from fstseg.rules.grammar import grammar_names
from fstseg.storage.cache import code_of, package_folder
from fstseg.text.scripts import SCRIPTS

ROOT = Path(__file__).parents[2]
each_language = pytest.mark.parametrize("language", LANGUAGES, ids=lambda each: each.tag)


@each_language
def test_what_a_record_names_exists(language):
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    own = [each.name for each in language.built_ins]
    assert set(language.scripts) <= set(SCRIPTS)
    assert set(language.defaults) <= set(own)
    assert not own or language.tag in own
    assert language.training_dictionary in (None, *BUILT_INS)
    assert bool(language.encodings) == bool(language.text_cost)
    for built_in in language.built_ins:
        assert built_in.terms
        assert built_in.extra in (None, *extras["optional-dependencies"])
        assert built_in.tagger in (None, *TAGGERS)
        if built_in.is_installed or not built_in.extra:
            assert all(path.exists() for path in built_in.files())


def test_no_two_languages_share_a_name():
    names = [name for each in LANGUAGES for name in (each.tag, *each.other_tags, *each.near_misses)]
    assert len(names) == len(set(names))
    assert len(BUILT_INS) == sum(len(each.built_ins) for each in LANGUAGES)


def test_every_file_of_a_language_and_of_a_grammar_is_listed():
    modules = {path.stem for path in package_folder("fstseg.languages").glob("[a-z]*")}
    shared = {"detection", "others", "recipes", "record", "registry", "routing"}
    assert modules - shared <= {each.name.lower() for each in LANGUAGES}
    files = package_folder("fstseg.grammars").glob("*.py")
    grammars = {path.stem for path in files if "\nEFFECT = " in path.read_text("utf-8")}
    assert grammars == set(grammar_names())


@each_language
def test_a_language_is_found_by_each_of_its_names(language):
    if language.built_ins:
        for tag in language.tag.upper(), f"{language.tag}_XX", *language.other_tags:
            assert named_by_tag(tag).name == language.tag
        for name in language.name, *language.near_misses:
            assert near_miss(name) == language.tag


def test_generic_code_names_no_language():
    """jieba's drop-in is for Chinese alone."""
    tags = {each.tag for each in LANGUAGES if not each.is_spaced} | {"ko", "vi"}
    named = re.compile(rf"({'|'.join(tags)})(-[a-z]+)?")
    found = [
        f"{path.relative_to(ROOT)}: {node.value}"
        for path in (ROOT / "fstseg").rglob("*.py")
        if not {"languages", "jieba"} & set(path.relative_to(ROOT).parts[:-1])
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and named.fullmatch(str(node.value))
    ]
    assert found == []


@pytest.mark.parametrize(
    ("words", "text"),
    [
        (["ຂ້ອຍ", "ມັກ", "ເບິ່ງ"], "ຂ້ອຍມັກMicrosoft"),
        (["ខ្ញុំ", "ចូលចិត្ត", "មើល"], "ខ្ញុំចូលចិត្តMicrosoft"),
        (["ကျွန်တော်", "ကြိုက်", "သည်"], "ကျွန်တော်Microsoft"),
        (["ང་", "དགའ་", "ཡོད་"], "ང་དགའ་Microsoft"),
        (["ฉัน", "ชอบ", "ดู"], "ฉันชอบMicrosoft"),
    ],
)
def test_latin_words_in_an_unspaced_corpus_teach_no_cuts_inside_one(words, text):
    trained = fstseg.train([[*words, "Star", "Wars"], words, ["Micro", "Soft", *words]] * 4)
    assert "latin" in trained.grammars
    assert trained.segment(text)[-1] == "Microsoft"
    assert not detection.unspaced_language(text).is_spaced


def test_the_advice_on_training_comes_from_the_record(tmp_path):
    (corpus := tmp_path / "corpus.txt").write_text("\n".join(map(" ".join, CORPUS)), "utf-8")
    assert "for Chinese, train with -d zh" in run("train", corpus, "-o", tmp_path / "m").err


def test_a_change_of_any_file_in_a_folder_changes_its_code(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    for name, text in ("before", "x = 1"), ("after", "x = 2"), ("again", "x = 1"):
        (tmp_path / name / "inner").mkdir(parents=True)
        (tmp_path / name / "__init__.py").touch()
        (tmp_path / name / "inner" / "training.py").write_text(text)
    assert code_of(package="before") == code_of(package="again") != code_of(package="after")
