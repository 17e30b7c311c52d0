"""The pinned releases, and what counts as breaking one. Adding to it does not."""

import json
from pathlib import Path

import pytest
from release import surface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/names.json"))


def pinned(release, name):
    return json.loads((release / f"{name}.json").read_text("utf-8"))


def modules_pinned(modules):
    """Each release with those of `modules` that it had."""
    return [
        pytest.param(release, module, id=f"{release.name}-{module}")
        for release in RELEASES
        for module in modules
        if any(name.startswith(f"{module}:") for name in pinned(release, "names"))
    ]


def stored_files(pattern):
    paths = [path for release in RELEASES for path in sorted(release.glob(pattern))]
    return [pytest.param(path, id=f"{path.parent.name}-{path.name}") for path in paths]


def broken_names(release, module):
    then = {
        name.partition(":")[2]: described
        for name, described in pinned(release, "names").items()
        if name.startswith(f"{module}:")
    }
    assert then
    return list(breaks(then, surface.names_of(module), module))


def breaks(then, now, path):
    for key, old in then.items():
        if key not in now:
            yield f"{path}.{key} is gone"
        elif key == "parameters":
            yield from _broken_calls(old, now[key], path)
        elif key == "bases":
            yield from (f"{path} is no {base}" for base in old if base not in now[key])
        elif isinstance(old, dict):
            yield from breaks(old, now[key], f"{path}.{key}")
        elif old != now[key]:
            yield f"{path}.{key} was {old!r}, and is {now[key]!r}"


def _broken_calls(then, now, path):
    """A parameter is [name, kind, default]. A new one must be optional, and take no one's place."""
    by_name = {name: (place, kind, default) for place, (name, kind, default) in enumerate(now)}
    for place, (name, kind, default) in enumerate(then):
        new_place, new_kind, new_default = by_name.pop(name, (None, None, None))
        if new_kind != kind or (kind not in ("KEYWORD_ONLY", "VAR_KEYWORD") and new_place != place):
            yield f"{path} no longer takes {name} as it did"
        elif default not in (None, new_default):
            yield f"{path} has another default for {name}"
    for name, (_, kind, default) in by_name.items():
        if default is None and not kind.startswith("VAR_"):
            yield f"{path} now demands {name}"
