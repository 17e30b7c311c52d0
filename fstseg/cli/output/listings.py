"""What the theory commands print for each line of their input."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from itertools import islice

from fstseg import limits
from fstseg.cli.output.streams import note, output
from fstseg.errors import IllFormedError, LimitError
from fstseg.lexicon.lexicon import Lexicon
from fstseg.text.abridging import abridged
from fstseg.theory.analysis import Analysis, analyze, fragment_blocks, require
from fstseg.theory.blocks import words_of
from fstseg.theory.shapes import chosen_engine
from fstseg.theory.tokenizations import Operation, approximately, digits, written
from fstseg.views.escaping import to_json, visible


def report_each_line(
    lines: Iterable[str],
    lexicon_for: Callable[[str], Lexicon],
    path: str | None,
    report: Callable[[Analysis], Iterator[str]],
    *,
    complete: bool,
    unit: str,
    engine: str | None = "native",
    between: str = "",
) -> bool:
    """Write the report on each line, name the ill-formed ones, and return whether none was."""
    failed, engine = False, chosen_engine(engine)
    with output(path) as write:
        for number, line in enumerate(lines, 1):
            if number > 1 and between:
                write(between)
            try:
                for piece in report(
                    analyze(line, lexicon_for(line), complete=complete, unit=unit, engine=engine)
                ):
                    write(piece)
            except IllFormedError as error:
                note(f"line {number}: {error}; add words, or drop --no-complete")
                failed = True
            except LimitError as error:
                raise LimitError(f"line {number}: {error}") from error
    return not failed


def listing(
    analysis: Analysis, operation: Operation, limit: int | None, *, json: bool
) -> Iterator[str]:
    """One line's output. A `limit` of None asks for the count alone."""
    found = getattr(analysis, operation)
    count = found.count()
    shown = 0 if limit is None else min(limit or count, count)
    if shown > limits.ENUMERATION:
        raise LimitError(
            f"there are {approximately(count)} tokenizations, and at most {limits.ENUMERATION:,} "
            "can be listed; use --count, --factored or a smaller --limit"
        )
    if json:
        # Written piece by piece, as the list may be too long to hold.
        yield f'{{"text": {to_json(analysis.text)}, "count": {digits(count)}'
        if limit is not None:
            yield ', "tokenizations": ['
            for place, words in enumerate(islice(found, shown)):
                yield (", " if place else "") + to_json(words)
            yield "]"
        yield "}\n"
    elif limit is None:
        yield f"{digits(count)}\n"
    else:
        for words in islice(found, shown):
            yield f"{visible(written(words))}\n"
    if limit is not None and shown < count:
        note(
            f"listed {shown:,} of {approximately(count)} tokenizations; --limit sets how many, "
            "and --factored shows each fragment's choices on one line"
        )
    require(analysis, operation)


def factored_listing(
    analysis: Analysis, operation: Operation, limit: int, *, json: bool
) -> Iterator[str]:
    """The set as the product of its fragments' sets (Theorem 2), at most `limit` of each."""
    factors, pieces, cut_short = [], [], 0
    for start, fragment in fragment_blocks(analysis) if analysis.exhaustive else ():
        cuts = getattr(fragment.shape, operation)
        if (shown := min(limit or cuts.count, cuts.count)) > limits.ENUMERATION:
            raise LimitError(
                f"one fragment has {approximately(cuts.count)} tokenizations, and at most "
                f"{limits.ENUMERATION:,} can be listed; use --count or a smaller --limit"
            )
        choices = [words_of(fragment.text, ends) for ends in islice(cuts, shown)]
        end = start + len(fragment.text)
        factors.append({"start": start, "end": end, "count": cuts.count, "tokenizations": choices})
        cut_short += shown < cuts.count
        ways = [re.sub(r"[{|}]", r"\\\g<0>", written(words)) for words in choices]
        ways = abridged(ways, cuts.count)
        pieces.append(ways[0] if cuts.count == 1 else f"{{{' | '.join(ways)}}}")
    if json:
        count = getattr(analysis, operation).count()
        yield to_json({"text": analysis.text, "count": count, "factors": factors}) + "\n"
    elif analysis.exhaustive:
        yield visible("/".join(pieces)) + "\n"
    if cut_short:
        note(f"listed the first {limit:,} choices where a fragment has more; --limit sets how many")
    require(analysis, operation)


def fragments_as_text(analysis: Analysis) -> Iterator[str]:
    yield visible(written([fragment.text for _, fragment in fragment_blocks(analysis)])) + "\n"


def fragments_as_json(analysis: Analysis) -> Iterator[str]:
    points, parts = (
        (analysis.critical_points, analysis.fragments) if analysis.exhaustive else ((), ())
    )
    record = {"text": analysis.text, "points": points, "fragments": list(map(asdict, parts))}
    yield to_json(record) + "\n"
    require(analysis, "exhaustive")
