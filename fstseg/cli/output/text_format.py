"""The plain output of `segment`: the words of each line, with a separator between them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, source_of

if TYPE_CHECKING:
    from fstseg.text.writers import Tokens


@dataclass(frozen=True)
class TextFormat:
    segmenter: Segmenter
    separator: str
    inner_space: str | None
    """What to write for a space inside a word. None leaves that to each line's language."""

    def line(self, text: str, tokens: "Tokens") -> str:
        from fstseg.text.writers import as_text

        has_inner_space = any(" " in token[0] for token in tokens)
        return as_text(
            tokens, self.separator, self._inner_space_of(text) if has_inner_space else " "
        )

    def block(self, lines: str) -> str | bytes:
        """Natively, with no string made for any word, unless spaces must be replaced."""
        if self._keeps_spaces():
            joined = source_of(self.segmenter).native.joined_lines(lines, self.separator.encode())
            if self._keeps_spaces():  # `auto` may just have met another language
                return joined
        tokenize = self.segmenter.tokenize
        return "".join(self.line(each, tokenize(each)) + "\n" for each in lines[:-1].split("\n"))

    def _inner_space_of(self, text: str) -> str:
        if self.inner_space is not None:
            return self.inner_space
        source = source_of(self.segmenter)
        return (
            source.pieces(text)[0].pipeline if isinstance(source, Routes) else source
        ).inner_space

    def _keeps_spaces(self) -> bool:
        if self.inner_space is not None:
            return self.inner_space == " "
        source = source_of(self.segmenter)
        pipelines = list(source.opened.values()) if isinstance(source, Routes) else [source]
        return all(each.inner_space == " " for each in pipelines)
