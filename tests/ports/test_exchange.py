"""This system against the others that have left a transcript in FSTSEG_EXCHANGE."""

import os
import re
from pathlib import Path

import pytest
from ports import transcript

pytestmark = pytest.mark.skipif("FSTSEG_EXCHANGE" not in os.environ, reason="no other system")
EXCHANGE = Path(os.environ.get("FSTSEG_EXCHANGE", "exchange")).absolute()


@pytest.fixture(scope="module")
def ours():
    folder = EXCHANGE / os.environ["FSTSEG_SYSTEM"]
    transcript.write(folder)
    return transcript.read(folder)


@pytest.mark.parametrize("call", transcript.CALLS)
def test_a_call_prints_what_it_does_with_pynini(ours, call):
    expected = transcript.read(EXCHANGE / "pynini")["calls"][call]
    assert expected["code"] == ("--no-complete" in call), expected["err"]
    found = ours["calls"][call]
    if os.environ["FSTSEG_SYSTEM"] != "plain":
        found, expected = with_fewer_digits(found), with_fewer_digits(expected)
    assert found == expected


def with_fewer_digits(outcome):
    """Another system's exp and log may differ in the last bit, which JSON shows."""
    out = re.sub(r"\d\.\d{14,}", lambda number: f"{float(number[0]):.10g}", outcome["out"])
    return outcome | {"out": out}


@pytest.mark.parametrize("system", [path.parent.name for path in EXCHANGE.glob("*/*.json")])
def test_models_from_another_system_cut_as_they_did_there(system):
    models = transcript.read(EXCHANGE / system)["models"]
    assert len(models) == sum(call.startswith(("train", "compile")) for call in transcript.CALLS)
    assert {name: transcript.cuts_of(EXCHANGE / system / name) for name in models} == models
