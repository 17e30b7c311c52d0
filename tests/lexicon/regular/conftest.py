import pytest
from analysers import att

import fstseg

NOUNS = att(
    *("0 1 c c", "1 2 a a", "2 3 t t", "0 4 d d", "4 5 o o", "5 3 g g"),
    *("0 6 s s", "6 7 a a", "7 8 n n", "8 3 d d", "0 9 f f", "9 10 u u", "10 7 @0@ @0@"),
    *("3 11 +N @0@", "11 12 +Sg @0@", "11 12 +Pl s", "11 0 +Cmp @0@"),
    *("0 13 a a", "13 14 n n", "14 15 d d", "15 12 +Conj @0@", "8 16 d d", "16 12 +V @0@", "12"),
)


@pytest.fixture(scope="session")
def nouns_file(tmp_path_factory):
    """cat, dog, sand and fund, with plurals and compounds of any length; two verbs; and `and`."""
    (path := tmp_path_factory.mktemp("analyser") / "nouns.att").write_text(NOUNS, "utf-8")
    return path


@pytest.fixture(scope="session")
def nouns(nouns_file):
    return fstseg.Lexicon.load(nouns_file)


@pytest.fixture
def loaded(tmp_path):
    def load(text, name="machine.att", **options):
        (tmp_path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        return fstseg.Lexicon.load(tmp_path / name, **options)

    return load
