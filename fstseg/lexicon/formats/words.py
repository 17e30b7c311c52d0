"""A word on each line. Nothing is an escape."""

from fstseg.lexicon.formats.columns import names_word
from fstseg.lexicon.formats.entries import DictionaryFile, Entries
from fstseg.lexicon.formats.fields import note_spaced_words
from fstseg.text.streams import excerpt


def read(file: DictionaryFile) -> Entries:
    if file.options.format is None:
        if names_word(file.sample[:1]):
            file.note(
                f"{excerpt(file.sample[0])} is read as a word; "
                "if it is a header, pass --dict-format counts"
            )
        note_spaced_words(file, [line for line in file.lines if " " in line or "\u3000" in line])
    return ((number, line, None, "") for number, line in file.numbered())
