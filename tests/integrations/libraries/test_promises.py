"""The promises of tests/release that need other libraries."""

import lzma
import pickle
import tarfile

import pytest
import spacy
from release import stored, surface
from release.promises import RELEASES, broken_names, modules_pinned, pinned

from fstseg.integrations.spacy import set_tokenizer


@pytest.mark.parametrize(("release", "module"), modules_pinned(surface.MODULES_WITH_LIBRARIES))
def test_public_names_take_the_same_arguments(release, module):
    assert broken_names(release, module) == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_saved_spacy_pipeline_gives_the_same_tokens(release, tmp_path):
    with tarfile.open(release / "spacy-pipeline.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    set_tokenizer(from_bytes := spacy.blank("xx"), "demo")
    from_bytes.from_bytes(lzma.decompress((release / "spacy-pipeline.bytes.xz").read_bytes()))
    unpickled = pickle.loads(lzma.decompress((release / "spacy-pipeline.pickle.xz").read_bytes()))
    for nlp in spacy.load(tmp_path / "pipeline"), from_bytes, unpickled:
        assert [token.text for token in nlp(stored.TEXT)] == pinned(release, "stored")["spacy"]
