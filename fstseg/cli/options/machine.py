"""The machine that `draw` or `export` is asked for."""

from functools import partial
from typing import TYPE_CHECKING

from fstseg.errors import LimitError, require_choice

if TYPE_CHECKING:
    import pynini

    from fstseg.lexicon.lexicon import Lexicon

MACHINES = ("all", "critical", "forward", "backward", "shortest", "unigram", "generation")
MACHINE_HELP = (
    "all (the default), critical, forward, backward or shortest gives what the "
    "command of that name does; unigram weighs words by their counts; generation "
    "joins words into text."
)


def chosen_machine(
    name: str,
    lexicon: "Lexicon",
    text: str,
    *,
    complete: bool,
    boundary: str | None = None,
    nats: bool = False,
) -> "pynini.Fst":
    """With `text`, the machine has only the words that occur in it."""
    from fstseg import machines

    require_choice("machine", name, MACHINES)
    build = getattr(machines, "exhaustive" if name == "all" else name)
    if name == "unigram":
        build = partial(build, nats=nats)
    words = lexicon.restrict(text) if text else lexicon
    try:
        fst: pynini.Fst = build(words, complete=complete, alphabet=text, boundary=boundary)
    except LimitError as error:
        cause = str(error).split(";")[0]
        raise LimitError(f"{cause}; give a short TEXT to keep only its words") from error
    return fst
