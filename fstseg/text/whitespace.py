"""The characters that `str.isspace` accepts. The last is the ideographic space."""

WHITESPACE = "".join(filter(str.isspace, map(chr, range(0x3001))))
