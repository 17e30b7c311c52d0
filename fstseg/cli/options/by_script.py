"""With no dictionary named: `auto`, told how the input starts, and saying what it opens."""

from collections.abc import Callable, Iterable, Iterator

from fstseg.cli.output.streams import note
from fstseg.errors import warn
from fstseg.languages.detection import SCRIPT_MARKS, guessed, language_in, marks
from fstseg.languages.english import DEMO
from fstseg.languages.registry import LANGUAGES, best_installed
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.choosing import for_text
from fstseg.segmenter.loading import load
from fstseg.segmenter.pipeline import Pipeline, Routing
from fstseg.segmenter.routes import auto_template
from fstseg.segmenter.segmenter import Segmenter, pipeline_of


def by_script(sample: str, finish: Callable[[Pipeline], Pipeline] = lambda it: it) -> Segmenter:
    """`finish` adjusts each built-in as it is opened. Guo's examples get his own dictionary."""
    script, language = guessed(sample)
    if language is None:
        note(
            f"there is no built-in dictionary for {script or 'this script'}, so its words will not "
            "be found; -d or --words gives one"
        )
    elif DEMO in language.built_ins and is_in_demo(sample):
        announce(DEMO.name, "")
        return Segmenter(finish(pipeline_of(load(DEMO.name))))
    return Segmenter(auto_template(Routing(language, finish, announce)))


def lexicon_by_script(sample: str) -> Callable[[str], Lexicon]:
    """From each line of a text to the words to analyze it by."""
    segmenter = by_script(sample)
    return lambda line: for_text(segmenter, line)[0]


def noting_other_scripts(lines: Iterable[str], sample: str) -> Iterator[str]:
    """For work that takes one dictionary, that of the sample: say what it leaves out."""
    script, presumed = guessed(sample)
    seen = SCRIPT_MARKS.get(script, 0)
    for line in lines:
        found = marks().union(line) & ~seen
        for name, mark in SCRIPT_MARKS.items() if found else ():
            if found & mark and (language := language_in(name, line, presumed)):
                seen |= mark
                named = best_installed(language)[0] if language.built_ins else "and a word list"
                note(f"this leaves the {language.name} words out; run it again with -d {named}")
        yield line


def warn_of_unreadable(sample: str) -> None:
    for check in (each.warning for each in LANGUAGES if each.warning):
        if warning := check(sample):
            warn(warning)


def announce(name: str, advice: str) -> None:
    note(f"using the built-in dictionary {name}; -d or --words chooses another{advice}")


def is_in_demo(text: str) -> bool:
    spans = Lexicon.load(DEMO.name).spans(text)
    covered = {at for start, end in spans for at in range(start, end)}
    return all(at in covered or each.isspace() for at, each in enumerate(text))
