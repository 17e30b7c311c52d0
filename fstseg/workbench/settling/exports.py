"""The decisions, as files that fstseg's commands read."""

from collections.abc import Iterator, Sequence

from fstseg.segmenter.segmenter import Segmenter
from fstseg.text.boundary import Boundary
from fstseg.text.tokens import tokens_of
from fstseg.text.writers import WRITERS, as_text
from fstseg.workbench.settling.annotation import Annotation
from fstseg.workbench.settling.gaps import as_partial, cut_at, gaps_by
from fstseg.workbench.settling.journal import Entry
from fstseg.workbench.settling.surveyed_corpus import SurveyedCorpus


def segmented_corpus(surveyed: SurveyedCorpus, format: str = "text") -> Iterator[str]:
    """Every line, in a format of `segment`: the user's cuts, and elsewhere the segmenter's."""
    for line, gaps in surveyed.cuts(range(len(surveyed.lines))).items():
        text = surveyed.lines[line]
        tokens = tokens_of(text, [at for at, gap in enumerate(gaps) if at and gap == Boundary.YES])
        if format == "text":
            yield as_text(tokens, " ") + "\n"
        else:
            yield WRITERS[format](text, tokens, line + 1)


def partial_annotation(annotation: Annotation) -> Iterator[str]:
    """The lines that have a decision, with the user's gaps alone."""
    for line in annotation.decided_lines:
        yield as_partial(annotation.lines[line], annotation.decided(line))


def training_corpus(surveyed: SurveyedCorpus) -> Iterator[str]:
    """Partial annotation: the user's gaps, and the segmenter's outside the doubtful fragments.

    Decisions are made where the segmenter is wrong, so a model that saw them alone would overdo
    their lesson everywhere. An update needs only the lines that the user's work touches. A new
    model needs all, and the dictionary's cut of every type that the user has not begun on.
    """
    setup, annotation = surveyed.setup, surveyed.annotation
    edited, decided = (*setup.added, *setup.removed), set(annotation.decided_lines)
    begun = {each.text for each in annotation.journal.in_force if each.places}
    unsure = surveyed.doubtful if setup.is_trained else begun
    for line, text in enumerate(surveyed.lines):
        is_touched = line in decided or any(word in text for word in edited)
        if text.strip() and (is_touched or not setup.is_trained):
            gaps = bytearray(gaps_by(setup.segmenter, text))
            for start, fragment in surveyed.fragments(line):
                if fragment in unsure and not any(word in fragment for word in edited):
                    unknown = [Boundary.UNKNOWN] * (len(fragment) - 1)
                    gaps[start + 1 : start + len(fragment)] = unknown
            yield as_partial(text, annotation.laid_over(line, bytes(gaps)))


def user_dictionary(entries: Sequence[Entry], segmenter: Segmenter | None) -> Iterator[str]:
    """For `--user-dict`: the edited words, and those that mend a type which was settled whole."""
    readings = {
        entry.text: cut_at(entry.text, entry.places[0].gaps[1:-1])
        for entry in entries
        if entry.action == "type" and entry.places
    }
    is_wanted: dict[str, bool] = {}
    for text, words in readings.items():
        given = segmenter.segment(text) if segmenter else []
        if given == [text] and len(words) > 1:
            is_wanted[text] = False
        for word in map(str.strip, words):
            if len(word) > 1 and word not in given:
                is_wanted[word] = True
    edits = (each for each in entries if each.action in ("add", "remove"))
    is_wanted |= {each.text: each.action == "add" for each in edits}
    yield "word\tcount\n"
    for word, wanted in is_wanted.items():
        yield _row(word, is_wanted=wanted)


def _row(word: str, *, is_wanted: bool) -> str:
    """Quotation marks and a count keep an odd word from being read as a comment, or unquoted."""
    if word.startswith(("#", '"')):
        return '"{}"\t{:d}\n'.format(word.replace('"', '""'), is_wanted)
    return f"{word}\t{'' if is_wanted else 0}\n"
