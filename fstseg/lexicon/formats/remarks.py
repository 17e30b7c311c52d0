"""What the user is told about a dictionary file, and where to learn more."""

from operator import countOf

from fstseg.lexicon.formats.entries import Findings
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.text.streams import excerpt, with_info_hint

_KEYWORDS = {
    "--dict-format": "format=",
    "--word-column": "word_column=",
    "--skip-bad-lines": "skip_bad_lines=True",
    "--encoding": "encoding=",
}
_MOST_NOTES = 10


def report(findings: Findings, name: str, options: ReadingOptions) -> None:
    """With logging not set up, the notes go to standard error."""
    notes = [*_skipped(findings), *findings.notes]
    if not options.lenient:  # in jieba, a 0 is the usual way to remove a word
        notes += _removed(findings, name)
    if not findings.counts:
        notes.append(f"{name}: it holds no words")
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"{name}: and {len(notes) - _MOST_NOTES:,} more notes"]
    if notes:
        import logging

        for note in notes:
            logging.getLogger("fstseg").warning("fstseg: %s", with_help(note, name, options))


def with_help(message: str, name: str, options: ReadingOptions) -> str:
    """Add the keywords that stand for the message's flags, and the command that shows more."""
    keywords = [keyword for flag, keyword in _KEYWORDS.items() if flag in message]
    if keywords and not options.from_shell:
        message += f" (in Python, pass {' or '.join(keywords)} to Lexicon.load)"
    return with_info_hint(message, name)


def _skipped(findings: Findings) -> list[str]:
    if not findings.bad_lines:
        return []
    (place, line), problem = min(findings.bad_lines.items())
    count = len(findings.bad_lines)
    which = "1 bad line," if count == 1 else f"{count:,} bad lines, the first of them"
    return [f"{place}: skipped {which} line {line}: {problem}"]


def _removed(findings: Findings, name: str) -> list[str]:
    zeros = countOf(findings.counts.values(), 0.0)
    if zeros == 0 or (zeros == len(findings.counts) and not findings.columns):
        return []  # a list of nothing but removals means them
    first = excerpt(next(word for word, count in findings.counts.items() if count == 0))
    which = f"1 word, {first}" if zeros == 1 else f"{zeros:,} words, such as {first}"
    return [f"{name}: a count of 0 removed {which}; to keep a word, change its 0 to 1"]
