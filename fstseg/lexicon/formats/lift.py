"""LIFT, the XML in which FieldWorks and WeSay export a lexicon."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from fstseg.lexicon.formats.entries import DictionaryFile, Entries

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_START = re.compile(r"(?:\s|<\?.*?\?>|<!.*?>)*+<lift[\s>]", re.DOTALL)
# Of FieldWorks' morph types, these never stand whole in a text as words. Clitics do.
_BOUND = re.compile(r".*fix$|bound |discontiguous ")
_CLITIC_MARK = "="
# A recording's "form" is the name of its file.
_AUDIO, _PHONETIC = "-audio", "-fonipa"


class _Form(NamedTuple):
    line: int
    text: str
    writing_system: str
    tag: str
    is_bound: bool


def fits(file: DictionaryFile) -> bool:
    return _START.match("\n".join(file.sample[:50])) is not None


def read(file: DictionaryFile) -> Entries:
    """The headwords, citation forms and variants in one writing system."""
    entries = _entries(file)
    tags = {entry.get("id"): _own_tag(entry) for _, entry in entries}
    forms = [
        form
        for line, entry in entries
        for form in _forms(line, entry, _own_tag(entry) or tags.get(_main_entry(entry), ""))
    ]
    chosen = _writing_system(forms, file)
    forms = [each for each in forms if each.writing_system == chosen]
    if bound := [each.text for each in forms if each.is_bound]:
        file.note(f"affixes and bound forms are left out: {len(bound):,}, such as {bound[0]!r}")
    return [(each.line, each.text, None, each.tag) for each in forms if not each.is_bound]


def _entries(file: DictionaryFile) -> list[tuple[int, "Element"]]:
    """Those that are not deleted, each with its line, which ElementTree alone does not keep."""
    from xml.etree.ElementTree import TreeBuilder
    from xml.parsers import expat

    parser, builder, entries = expat.ParserCreate(), TreeBuilder(), []

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = builder.start(tag, attributes)
        if tag == "entry" and "dateDeleted" not in attributes:
            entries.append((parser.CurrentLineNumber, element))

    def refuse_entity(*declaration: object) -> None:
        # A few lines of them can expand to any size.
        raise file.error(parser.CurrentLineNumber, "LIFT declares no XML entities; remove them")

    parser.StartElementHandler, parser.EndElementHandler = start, builder.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    try:
        parser.Parse("\n".join(file.lines), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise file.error(error.lineno, f"the XML is damaged ({cause}); export it again") from None
    return entries


def _forms(line: int, entry: "Element", tag: str) -> Iterator[_Form]:
    morph_type = _morph_type(entry)
    holders = [(each, morph_type) for each in entry.findall("lexical-unit")]
    # A bound stem is cited by a whole word, but an affix only by itself.
    cited_type = "" if morph_type.startswith("bound") else morph_type
    holders += [(each, cited_type) for each in entry.findall("citation")]
    holders += [(each, _morph_type(each) or morph_type) for each in entry.findall("variant")]
    for holder, kind in holders:
        for form in holder.findall("form"):
            written = "".join(part for text in form.findall("text") for part in text.itertext())
            text = " ".join(written.split())
            if kind.endswith("clitic"):
                text = text.strip(_CLITIC_MARK)
            if text and not (system := form.get("lang", "")).endswith(_AUDIO):
                yield _Form(line, text, system, tag, _BOUND.match(kind) is not None)


def _morph_type(element: "Element") -> str:
    trait = element.find("trait[@name='morph-type']")
    return "" if trait is None else trait.get("value", "").lower()


def _own_tag(entry: "Element") -> str:
    """The first sense's part of speech. A tag has no spaces, so that it prints as one field."""
    values = (each.get("value", "") for each in entry.iterfind("sense//grammatical-info"))
    return "_".join(next(filter(None, values), "").split())


def _main_entry(entry: "Element") -> str:
    """The id of the entry of which this one is a variant, if it is one."""
    relation = entry.find("relation/trait[@name='variant-type']/..")
    return "" if relation is None else relation.get("ref", "")


def _writing_system(forms: list[_Form], file: DictionaryFile) -> str:
    """The one that is asked for, or else the commonest that is not a phonetic transcription."""
    counts = Counter(each.writing_system for each in forms)
    systems = sorted(counts, key=lambda name: (_PHONETIC in name, -counts[name]))
    if (asked := file.options.word_column) is not None:
        if asked not in counts and systems:
            raise file.error(
                1,
                f"no word is in the writing system {asked!r}; name another with --word-column "
                f"({', '.join(systems[:12])})",
            )
        return str(asked)
    if len(systems) > 1:
        others = ", ".join(systems[1:12])
        file.note(f"the words are those in {systems[0]}; --word-column takes another ({others})")
    return systems[0] if systems else ""
