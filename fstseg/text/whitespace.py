"""The characters that part words."""

WHITESPACE = "".join(filter(str.isspace, map(chr, range(0x3001))))
"""Those that `str.isspace` accepts. The last is the ideographic space."""


def with_plain_spaces(text: str) -> str:
    """With a space for each zero-width one, which Python does not count as whitespace."""
    return text.replace("\u200b", " ")
