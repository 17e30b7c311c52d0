"""Ways of typing that several languages share."""

_LONGEST_STRETCH = 20


def stretched(letters: str, *, least: int) -> dict[str, str]:
    """A last letter that is repeated for emphasis, `least` times or more, stands for one."""
    lengths = range(least, _LONGEST_STRETCH + 1)
    return {letter * length: letter for letter in letters for length in lengths}
