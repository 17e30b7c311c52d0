from fuzz import machines


def test_damaged_machines_end_in_a_result_or_a_clear_error(tmp_path):
    outcomes, findings = machines.fuzz(0, range(200), tmp_path)
    assert findings == []
    assert min(outcomes["worked"], outcomes["refused"]) > 40
