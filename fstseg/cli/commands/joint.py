"""`fstseg joint`: train, tune, translate and export."""

import sys
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option, Typer

from fstseg.cli.options import common
from fstseg.cli.options.groups import with_option_groups
from fstseg.cli.options.text import TextChoice
from fstseg.cli.output.streams import check_target, note, output
from fstseg.errors import FstsegError, LimitError, require_choice
from fstseg.views.escaping import to_json

if TYPE_CHECKING:
    from fstseg.joint import Translation, Translator

app = Typer()
_commands = Typer(
    no_args_is_help=True,
    help="Tokenize and translate in one search: a research tool.\n\n"
    "Example: fstseg joint train pairs.tsv -o zh-en.fstseg",
)
app.add_typer(_commands, name="joint", rich_help_panel=common.LEARNING)

_MACHINE_FORMATS, _TEXT_FORMATS = ("far", "fst"), ("hiero", "moses", "arpa")

_Model = Annotated[str, Option("-m", "--model", metavar="MODEL", help="A file from joint train.")]
_Targets = Annotated[
    str | None, Argument(metavar="TARGETS", help="The translations, if in a file of their own.")
]


def _search(metavar: str, help: str, **more: Any) -> Any:
    return Option(metavar=metavar, help=help, rich_help_panel="Search", **more)


def _given(name: str, help: str) -> Any:
    return Option(name, metavar="FILE", help=help, rich_help_panel="Parts that you have")


@dataclass(frozen=True)
class _Search:
    mode: Annotated[
        str,
        _search(
            "NAME",
            "Where the source's words come from: joint allows any span, lattice the words of "
            "any segmenter, and separate those of the first.",
        ),
    ] = "joint"
    pop_limit: Annotated[
        int | None,
        _search("N", "How many hypotheses to keep for each span; 0 keeps all.", show_default="30"),
    ] = None
    span: Annotated[
        int | None,
        _search(
            "N", "The most units of the source that a rule with gaps may cover.", show_default="20"
        ),
    ] = None
    weight: Annotated[
        list[str] | None, _search("NAME=X", "Set one feature's weight; repeatable.")
    ] = None

    def translator(self, path: str) -> "Translator":

        from fstseg.joint import load

        weights = {}
        for setting in self.weight or ():
            name, _, value = setting.partition("=")
            try:
                weights[name] = float(value)
            except ValueError:
                raise FstsegError(f"write --weight as tags=0.5, not {setting!r}") from None
        return load(path).using(
            mode=self.mode, pop_limit=self.pop_limit, span=self.span, weights=weights
        )


@_commands.command()
def train(
    path: Annotated[str, Option("-o", "--output", metavar="MODEL", help="The file to write.")],
    pairs: Annotated[
        str | None,
        Argument(metavar="PAIRS", help="A source, a tab and a translation on each line."),
    ] = None,
    targets: _Targets = None,
    segmenters: Annotated[
        list[str] | None,
        Option(
            "-s",
            "--segmenter",
            metavar="NAME_OR_FILE",
            help="What cuts the source into words: a built-in, a model file, a dictionary file, "
            "spaces or characters; repeatable.",
        ),
    ] = None,
    units: Annotated[
        str,
        Option(
            metavar="NAME",
            help="What words are made of: characters, or split for the pieces between spaces.",
        ),
    ] = "characters",
    order: Annotated[int, Option(metavar="N", help="The target language model's order.")] = 4,
    gaps: Annotated[bool, Option(help="Extract hierarchical rules, or phrases alone.")] = True,
    tokenizer: Annotated[
        str | None, _given("--tokenizer", "A log-linear model, or a segmented corpus to learn one.")
    ] = None,
    alignments: Annotated[
        list[str] | None,
        _given(
            "--alignments",
            "Word alignments, as links such as 0-1. Give one file for each segmenter.",
        ),
    ] = None,
    reverse_alignments: Annotated[
        list[str] | None,
        _given(
            "--reverse-alignments",
            "Alignments made in the other direction, also written source first.",
        ),
    ] = None,
    rules: Annotated[str | None, _given("--rules", "A Hiero or Moses rule table.")] = None,
    language_model: Annotated[
        str | None, _given("--lm", "The target's language model, in ARPA format.")
    ] = None,
    encoding: common.Encoding = None,
) -> None:
    """Learn rules, a language model and a tokenizer from parallel text.

    Example: fstseg joint train pairs.tsv -s zh -s news.fstseg -o zh-en.fstseg
    """
    from fstseg import joint
    from fstseg.joint.translator import model_of

    files = [pairs, targets, tokenizer, rules, language_model, *(segmenters or ())]
    check_target(path, [*files, *(alignments or ()), *(reverse_alignments or ())])
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
        translator = joint.train(
            pairs,
            targets,
            segmenters=segmenters or (),
            tokenizer=tokenizer,
            units=units,
            alignments=alignments or (),
            reverse_alignments=reverse_alignments or (),
            rules=rules,
            language_model=language_model,
            order=order,
            gaps=gaps,
            encoding=encoding,
            progress=True,
        )
    for message in dict.fromkeys(str(warning.message) for warning in caught or ()):
        note(message)
    translator.save(path)
    note(f"wrote {path}: {len(model_of(translator).rules):,} rules")


@_commands.command()
@with_option_groups
def tune(
    search: _Search,
    model: Annotated[str, Argument(metavar="MODEL", help="A file from joint train.")],
    development: Annotated[
        str, Argument(metavar="DEV", help="Parallel text; for --metric f, a segmented corpus.")
    ],
    targets: _Targets = None,
    path: Annotated[
        str | None, Option("-o", "--output", metavar="MODEL", help="Write here, not over MODEL.")
    ] = None,
    metric: Annotated[
        str,
        Option(
            metavar="NAME", help="What to maximize: bleu for translation, or f for segmentation."
        ),
    ] = "bleu",
    features: Annotated[
        str | None, Option(metavar="A,B", help="Give a weight to these features alone.")
    ] = None,
    rounds: Annotated[
        int, Option(metavar="N", help="How many times to translate DEV and refit the weights.")
    ] = 8,
    nbest: Annotated[
        int, Option(metavar="K", help="How many translations of each sentence a round adds.")
    ] = 50,
    seed: Annotated[
        int, Option(metavar="N", help="The seed for the optimizer's random directions.")
    ] = 0,
    encoding: common.Encoding = None,
) -> None:
    """Tune one mode's weights by minimum error rate training.

    Example: fstseg joint tune zh-en.fstseg dev.tsv
    """
    from fstseg import joint

    def report(number: int, score: float) -> None:
        scores.append(score)
        note(f"round {number}: {shown(score)}")

    def shown(score: float) -> str:
        return f"BLEU {100 * score:.2f}" if metric == "bleu" else f"F {score:.4f}"

    scores: list[float] = []
    path = path or model
    check_target(path, [development, targets])
    joint.tune(
        search.translator(model),
        development,
        targets,
        metric=metric,
        features=None if features is None else [name.strip() for name in features.split(",")],
        rounds=rounds,
        nbest=nbest,
        seed=seed,
        encoding=encoding,
        report=report,
    ).save(path)
    note(f"wrote {path}: {shown(max(scores))} in {search.mode} mode")


@_commands.command()
@with_option_groups
def translate(
    text: TextChoice,
    search: _Search,
    model: _Model,
    nbest: Annotated[
        int | None,
        Option(
            metavar="K",
            help="List the K best translations, with their tokenizations, features and alignments.",
        ),
    ] = None,
    tokens: Annotated[
        bool, Option("--tokens", help="Print the tokenization and a tab first.")
    ] = False,
    path: common.Output = None,
    json: common.Json = False,
) -> None:
    """Tokenize and translate each line.

    Example: fstseg joint translate -m zh-en.fstseg 我喜欢猫 --tokens
    """
    translator = search.translator(model)
    with output(path) as write:
        for number, line in enumerate(text.open().lines()):
            try:
                found = translator.nbest(line, 1 if nbest is None else nbest)
            except LimitError as error:
                raise LimitError(f"line {number + 1}: {error}") from None
            if json:
                write(to_json({"text": line, "translations": list(map(_record, found))}) + "\n")
            elif nbest:
                write("".join(_nbest_line(number, each) for each in found))
            else:
                write((" ".join(found[0].tokens) + "\t" if tokens else "") + found[0].text + "\n")


@_commands.command()
@with_option_groups
def export(
    search: _Search,
    model: _Model,
    text: Annotated[
        str | None, Argument(metavar="TEXT", help="Build the machines for this sentence.")
    ] = None,
    format: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="far, fst, hiero, moses or arpa. The default is the -o file's extension, or else "
            "far.",
        ),
    ] = None,
    machine: Annotated[
        str | None,
        Option(
            metavar="NAME", help="Write only this machine: text, tokenizer, phrases or language."
        ),
    ] = None,
    path: common.Output = None,
) -> None:
    """Write the finite-state machines, the rule table or the target language model.

    Example: fstseg joint export -m zh-en.fstseg 我喜欢猫 -o machines.far
    """
    from fstseg.joint.rule_files import rule_lines
    from fstseg.joint.translator import model_of
    from fstseg.learning.ngram.arpa import write_arpa

    formats, suffix = (*_MACHINE_FORMATS, *_TEXT_FORMATS), Path(path or "").suffix[1:].lower()
    format = format or (suffix if suffix in formats else "far")
    require_choice("format", format, formats)
    if format in _TEXT_FORMATS and (text is not None or machine):
        raise FstsegError(f"{format} is written for the whole model; drop the text and --machine")
    if format == "fst" and not machine:
        raise FstsegError("fst holds one machine; name it with --machine, or use far")
    if path not in (None, "-"):
        check_target(str(path), [model])
    elif format == "arpa" or (format in _MACHINE_FORMATS and sys.stdout.isatty()):
        raise FstsegError(f"write {format} to a file, with -o")
    translator = search.translator(model)
    if format == "arpa":
        write_arpa(model_of(translator).language, str(path))
        return
    if format in _TEXT_FORMATS:
        pieces: Any = rule_lines(model_of(translator).rules, format)
    else:
        machines = translator.machines(text)
        from fstseg.cli.output.machine_files import in_format

        if machine:
            require_choice("machine", machine, list(machines))
        pieces = in_format(
            ((name, machines[name]) for name in sorted([machine] if machine else machines)), format
        )
    with output(path) as write:
        for piece in pieces:
            write(piece)


def _record(translation: "Translation") -> dict[str, object]:
    return translation._asdict() | {"features": translation.features._asdict()}


def _nbest_line(number: int, translation: "Translation") -> str:
    """Moses's n-best format, with the tokenization at the end."""
    fields = (
        str(number),
        translation.text,
        " ".join(f"{name}= {value:.6g}" for name, value in translation.features._asdict().items()),
        f"{translation.cost:.6g}",
        " ".join(f"{i}-{j}" for i, j in translation.alignment),
        " ".join(translation.tokens),
    )
    return " ||| ".join(fields) + "\n"
