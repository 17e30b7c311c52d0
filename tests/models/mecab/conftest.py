import pytest
from mecab_dictionary import write_source

import fstseg


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return write_source(tmp_path_factory.mktemp("dictionary"))


@pytest.fixture(scope="session")
def tiny(folder):
    return fstseg.load(folder)
