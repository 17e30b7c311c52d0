"""Words that a file spells otherwise than texts do."""

from unicodedata import is_normalized, normalize

from fstseg.lexicon.formats.entries import Findings
from fstseg.text.inner_spaces import inner_space_mark, with_inner_spaces
from fstseg.text.streams import excerpt


def restore_inner_spaces(findings: Findings) -> None:
    """A Vietnamese list may write `học_sinh` for `học sinh`, as its corpora do."""
    counts = findings.counts
    if (mark := inner_space_mark(counts)) and any(mark in word for word in counts):
        findings.counts = {with_inner_spaces(mark, word): n for word, n in counts.items()}
        findings.tags = {with_inner_spaces(mark, word): tag for word, tag in findings.tags.items()}


def add_composed_spellings(findings: Findings, name: str) -> None:
    """Texts write 한 and é as one character each, so a word that has them in parts is not found.

    Hunspell decomposes for its own use. Any other list may be meant for decomposed text.
    """
    counts = findings.counts
    if is_normalized("NFC", "\n".join(counts)):
        return
    spellings = ((word, normalize("NFC", word)) for word in counts)
    added = {word: whole for word, whole in spellings if len(whole) < len(word)}
    if findings.format == "hunspell":
        findings.counts = {added.get(word, word): count for word, count in counts.items()}
    elif added := {word: whole for word, whole in added.items() if whole not in counts}:
        counts |= {whole: counts[word] for word, whole in added.items()}
        tags = findings.tags
        tags |= {whole: tags[word] for word, whole in added.items() if word in tags}
        rows = findings.rows
        rows += [row._replace(surface=added[row.surface]) for row in rows if row.surface in added]
        findings.notes.append(
            f"{name}: added the usual spelling of each word that is decomposed (NFD): "
            f"{len(added):,}, such as {excerpt(next(iter(added.values())))}"
        )
