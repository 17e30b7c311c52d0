import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from fstseg.lexicon.mecab.folders import PACKAGES

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keep the tests out of the user's cache folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FSTSEG_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def without_unidic(monkeypatch):
    """Japanese takes the same default whether or not that extra is installed."""
    monkeypatch.setitem(PACKAGES, "ja-unidic", "no_unidic_lite")


@pytest.fixture(scope="session")
def corpora():
    if "FSTSEG_CORPORA" not in os.environ:
        pytest.skip("FSTSEG_CORPORA is not set")
    return Path(os.environ["FSTSEG_CORPORA"])
