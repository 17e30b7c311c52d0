import sys
from importlib import import_module
from types import SimpleNamespace

import pytest

from fstseg import FstsegError


@pytest.mark.parametrize(
    ("extra", "package"),
    [("spacy", "spacy"), ("huggingface", "tokenizers"), ("spark", "pyspark"), ("arrow", "pyarrow")],
)
def test_a_missing_library_names_its_extra(monkeypatch, extra, package):
    adapter = f"fstseg.integrations.{extra}"
    for name in list(sys.modules):
        if name == adapter or name.startswith(f"{package}."):
            monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(FstsegError, match=rf"fstseg\[{extra}\]") as caught:
        import_module(adapter)
    assert isinstance(caught.value, ImportError)


def test_a_tokenizers_without_custom_pre_tokenizers_is_explained(monkeypatch):
    monkeypatch.delitem(sys.modules, "fstseg.integrations.huggingface", raising=False)
    stand_in = SimpleNamespace(PreTokenizer=object)
    monkeypatch.setitem(sys.modules, "tokenizers.pre_tokenizers", stand_in)
    with pytest.raises(FstsegError, match="tokenizers<1"):
        import_module("fstseg.integrations.huggingface")
