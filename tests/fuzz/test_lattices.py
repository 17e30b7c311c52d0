from fuzz.lattices import fuzz


def test_a_short_run_finds_nothing(tmp_path):
    outcomes, findings = fuzz(0, range(25), tmp_path)
    assert not findings, findings[0]
    assert outcomes["used"] > outcomes["refused"] > 0
