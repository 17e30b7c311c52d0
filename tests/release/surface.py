"""What a program can depend on: public names, commands, and the results of calls to them."""

import dataclasses
import inspect
import json
import re
import typing
from functools import cached_property
from importlib import import_module

from command import run
from joint.tiny import write_corpus
from mecab_dictionary import write_source
from samples import LINES, TAGGED_CORPUS
from typer.main import get_command

from fstseg.cli import main

MODULES = [
    "fstseg",
    "fstseg.machines",
    "fstseg.joint",
    "fstseg.integrations.jieba",
    "fstseg.integrations.jieba.analyse",
    "fstseg.integrations.jieba.posseg",
    "fstseg.integrations.sklearn",
]
MODULES_WITH_LIBRARIES = [
    "fstseg.integrations.arrow",
    "fstseg.integrations.huggingface",
    "fstseg.integrations.spacy",
    "fstseg.integrations.spark",
]
_PROTOCOL_METHODS = ["__bool__", "__call__", "__contains__", "__iter__", "__len__"]


def names_of(module_name):
    """Each export. A class of ours that an export returns is listed under `function()`."""
    module = import_module(module_name)
    return {name: _described(getattr(module, name), ()) for name in module.__all__}


def _described(value, enclosing):
    if inspect.isclass(value):
        return _class(value, enclosing)
    if callable(value):
        return {"parameters": _parameters(value), "returns": _results(value, enclosing)}
    return {"value": value} if isinstance(value, int | str | None) else {}


def _class(cls, enclosing):
    members = {}
    for base in reversed([each for each in cls.__mro__ if _is_ours(each)]):
        members |= {name: {} for name in vars(base).get("__annotations__", {})}
        for name, member in vars(base).items():
            if not _is_public(name):
                continue
            if isinstance(member, property | cached_property):
                getter = member.fget if isinstance(member, property) else member.func
                members[name] = {"returns": _results(getter, (*enclosing, cls))}
            elif inspect.isroutine(member):
                members[name] = _described(getattr(cls, name), (*enclosing, cls))
    public = {name: each for name, each in members.items() if _is_public(name)}
    described = {"members": public, "bases": [each.__name__ for each in cls.__mro__[1:]]}
    if issubclass(cls, tuple):
        described["fields"] = list(cls._fields)
    elif not issubclass(cls, Exception) and not dataclasses.is_dataclass(cls) and not enclosing:
        described["parameters"] = _parameters(cls)
    return described


def _parameters(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def _results(function, enclosing):
    """The classes of ours in its result's type that no module exports by name."""
    exported = {name for module in MODULES for name in import_module(module).__all__}
    pending, found = [getattr(function, "__annotations__", {}).get("return")], {}
    while pending:
        pending += typing.get_args(kind := pending.pop())
        ours = inspect.isclass(kind) and _is_ours(kind) and kind not in enclosing
        if ours and kind.__name__ not in exported:
            found[kind.__name__] = _class(kind, (*enclosing, function))
    return found


def _is_public(name):
    return name[0] != "_" or name in _PROTOCOL_METHODS


def _is_ours(cls):
    return cls.__module__.startswith("fstseg.")


def commands():
    """For each command, its flags, and its arguments by position."""
    found, pending = {}, [("fstseg", get_command(main._application("")))]
    for name, command in pending:
        pending += [(f"{name} {sub}", it) for sub, it in getattr(command, "commands", {}).items()]
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        found[name] = {
            flag: {
                "takes": "nothing" if getattr(each, "is_flag", False) else each.type.name,
                "repeats": each.multiple or each.nargs < 0,
                "required": each.required,
                "default": each.default,
            }
            for each in command.params
            for flag in (
                [f"argument {arguments.index(each) + 1}"]
                if each in arguments
                else [*each.opts, *each.secondary_opts]
            )
        }
    return dict(sorted(found.items()))


def lay_out_files(folder):
    """The files that the calls in calls.txt name."""
    texts = {
        "corpus.txt": LINES,
        "raw.txt": LINES.replace(" ", ""),
        "words.txt": "".join(f"{word} 5\n" for word in dict.fromkeys(LINES.split())),
        "tagged.txt": "".join(
            " ".join(f"{word}/{tag}" for word, tag in words) + "\n" for words in TAGGED_CORPUS
        ),
        "mine.txt": "生命的\n命的起\n",
    }
    for name, text in texts.items():
        (folder / name).write_text(text, "utf-8")
    write_corpus(folder)
    write_source(folder / "mecab")


def outcome(call):
    """The exit code, and what of the output a program may rely on: see calls.txt."""
    promise, *arguments = call.split()
    finished = run(*arguments)
    if promise == "text":
        return {"code": finished.code, "out": finished.out}
    if promise == "json":
        records = map(json.loads, finished.out.splitlines())
        return {"code": finished.code, "keys": sorted(set().union(*map(_keys, records)))}
    return {"code": finished.code}


def _keys(value, path=""):
    """The path and type of each value."""
    if isinstance(value, list):
        return {f"{path}: list"}.union(*(_keys(each, f"{path}[]") for each in value))
    if isinstance(value, dict):
        # A decision's features are named after the text, so they are data and not keys.
        named = {} if re.search(r"decisions\[\]\.features$", path) else value
        return {f"{path}: object"}.union(*(_keys(v, f"{path}.{k}") for k, v in named.items()))
    kind = "number" if type(value) in (int, float) else type(value).__name__
    return set() if value is None else {f"{path}: {kind}"}
