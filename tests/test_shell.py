import pytest

from fstseg import extras, shell


@pytest.mark.parametrize(
    ("is_windows", "expected"),
    [
        (False, r"""fstseg info 词典.txt 'my words.txt' 'C:\a.txt' 'a&b' ''"""),
        (True, r'''fstseg info 词典.txt "my words.txt" C:\a.txt "a&b" ""'''),
    ],
)
def test_a_command_is_quoted_for_the_systems_shell(is_windows, expected, monkeypatch):
    monkeypatch.setattr(shell, "IS_WINDOWS", is_windows)
    arguments = "info", "词典.txt", "my words.txt", r"C:\a.txt", "a&b", ""
    assert shell.command_line("fstseg", *arguments) == expected


def test_advice_for_windows(monkeypatch):
    monkeypatch.setattr(shell, "IS_WINDOWS", True)
    assert extras.install_command("fstseg[th]") == 'pip install "fstseg[th]"'
    assert shell.end_of_input().startswith("Ctrl-Z")
