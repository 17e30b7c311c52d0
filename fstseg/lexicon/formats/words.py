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
        spaced = [line for _, line in file.numbered() if " " in line or "\u3000" in line]
        if not _are_names(spaced):
            note_spaced_words(file, spaced)
    return ((number, line, None, "") for number, line in file.numbered())


def _are_names(spaced: list[str]) -> bool:
    """Names such as `华为 Mate` each end in a way of their own, where tags would repeat."""
    endings = [line.split()[-1] for line in spaced]
    own = {each for each in endings if not each.islower() and each[0].isascii()}
    return len(own) > 1 and 2 * len(own) > len(endings)
