"""`python docs/api.py` writes docs/api.md from the docstrings.

griffe reads the source and imports nothing, so the page is the same whichever extras are installed.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

import griffe
from griffe import Attribute, Class, Expr, ExprName, Function, Module, Object, ParameterKind

PAGE = Path(__file__).with_suffix(".md")
COMMAND = "python docs/api.py"

# Otherwise griffe would take ours for a method.
griffe.stdlib_decorators["fstseg.lazy.cached_property"] = {"cached", "property"}

MODULES = ("fstseg", "fstseg.machines", "fstseg.joint")
"""These, and every public module of `fstseg.integrations`, are listed by their `__all__`."""

INTRODUCTION = f"""\
<!-- Generated from the docstrings by `{COMMAND}`. Edit those, not this page. -->

# API reference

Every public name, with its arguments, result and errors. [Segmenting](library.md) has examples,
[Limits](limits.md) the size behind each `LimitError`, and [References](references.md) the
papers."""

SECTIONS = ("text", "parameters", "returns", "yields", "raises", "attributes")
STARS = {ParameterKind.var_positional: "*", ParameterKind.var_keyword: "**"}
LINE_WIDTH = 88


class Reference:
    """The public objects of the package under `root`, and the page that describes them."""

    def __init__(self, root: Path = PAGE.parents[1]) -> None:
        loader = griffe.GriffeLoader(
            search_paths=[root],
            docstring_parser="google",
            docstring_options={"warnings": False, "returns_multiple_items": False},
            allow_inspection=False,
        )
        self.package = loader.load("fstseg", try_relative_path=False)
        adapters = sorted(self.package["integrations"].modules.items())
        self.modules = [self.package.modules_collection[path] for path in MODULES]
        for name, adapter in adapters:
            if not name.startswith("_"):
                parts = (part for _, part in sorted(adapter.modules.items()) if part.exports)
                self.modules += [adapter, *parts]

    @cached_property
    def errors(self) -> list[Class]:
        """`FstsegError`, then its public subclasses, wherever they are defined."""
        base = self.package["FstsegError"].final_target
        found = [each for each in classes_in(self.package) if base in each.mro()]
        return [base, *sorted(filter(has_public_name, found), key=lambda each: each.name)]

    @cached_property
    def exports(self) -> dict[Module, dict[str, Object]]:
        """What each module exports, but for errors, under a name such as `machines.critical`."""
        return {
            module: {
                f"{module.name}.{name}": each
                for name in map(str, module.exports or ())
                if (each := defined(module[name])) not in self.errors and not each.is_module
            }
            for module in self.modules
        }

    @cached_property
    def results(self) -> dict[str, Class]:
        """The classes that public functions return and that no module exports."""
        seen = [each for exported in self.exports.values() for each in exported.values()]
        found = {}
        for each in seen:  # It grows as results lead to further results.
            for member in [each, *members_of(each)]:
                for result in returned_classes(member):
                    if result not in seen:
                        seen.append(result)
                        found[result.name] = result
        return dict(sorted(found.items()))

    @cached_property
    def entries(self) -> dict[str, Object]:
        """Everything that the page describes, methods and properties included, by its title."""
        entries = {error.name: error for error in self.errors}
        for group in (*self.exports.values(), self.results):
            for title, each in group.items():
                entries[title] = each
                entries |= {f"{title}.{member.name}": member for member in members_of(each)}
        return entries

    def undocumented(self) -> Iterator[str]:
        """A line for each fault, such as no docstring or an `Args:` unlike the signature."""
        for title, each in self.entries.items():
            if each.is_attribute and not is_property(each):
                continue
            if not each.docstring:
                yield f"{title} has no docstring"
                continue
            for part in each.docstring.parsed:
                if part.kind.value not in SECTIONS:
                    yield f"{title} has a section that the page leaves out: {part.kind.value}"
            if each.is_class and not takes_arguments(each):
                has_constructor = parameters_of(each) and not is_record(each)
                if has_constructor and "Made by" not in each.docstring.value:
                    yield f"{title} neither has Args nor says what it is 'Made by'"
                continue
            described = [item.name.lstrip("*") for item in section(each, "parameters")]
            taken = [parameter.name for parameter in parameters_of(each)]
            if sorted(described) != sorted(taken):
                yield f"{title} takes {taken}, but its Args has {described}"

    def page(self) -> str:
        return "\n\n".join(filter(None, self._paragraphs())) + "\n"

    def _paragraphs(self) -> Iterator[str]:
        yield INTRODUCTION
        parts = [(link(f"`{each.path}`"), summary(each)) for each in self.modules]
        parts += [
            (link("Results"), "The types that functions return and that need no import."),
            (link("Errors"), "What is raised, and when."),
        ]
        yield table(("Part", "Holds"), parts)
        for module, exported in self.exports.items():
            yield f"## `{module.path}`"
            yield prose(module)
            yield from self._group(exported)
        yield "## Results"
        yield from self._group(self.results)
        yield "## Errors"
        yield prose(self.package["errors"])
        for error in self.errors:
            yield f"### `{error.name}`"
            yield prose(error)
            yield self._origin(error)

    def _group(self, group: dict[str, Object]) -> Iterator[str]:
        """An index, then each entry. A constant has only its row of the index."""
        rows = [
            (f"`{title}`" if each.is_attribute else link(f"`{title}`"), self._summary(each))
            for title, each in group.items()
        ]
        yield table(("Name", "Summary"), rows)
        for title, each in group.items():
            if each.is_attribute:
                continue
            yield from self._entry("###", title, each)
            for member in members_of(each):
                if member.is_function:
                    yield from self._entry("####", f"{title}.{member.name}", member)

    def _entry(self, level: str, title: str, each: Object) -> Iterator[str]:
        yield f"{level} `{title}`"
        if each.is_function or takes_arguments(each):
            yield f"```python\n{signature(each)}\n```"
        yield prose(each)
        types = {parameter.name: parameter.annotation for parameter in parameters_of(each)}
        arguments = [
            self._item(item.name, types.get(item.name.lstrip("*")), item.description)
            for item in section(each, "parameters")
        ]
        yield bullets("Arguments", arguments)
        if results := section(each, "returns") or section(each, "yields"):
            others = (result for result in returned_classes(each) if result is not each.parent)
            links = "".join(f" See {self._link(result)}." for result in others)
            yield f"**Returns:** {one_line(' '.join(item.description for item in results))}{links}"
        yield bullets("Raises", self._raised(each))
        yield bullets("Attributes", list(self._attributes(each)))

    def _attributes(self, each: Object) -> Iterator[str]:
        """Fields and properties, and whatever else the docstring's `Attributes:` names."""
        described = {item.name: item.description for item in section(each, "attributes")}
        declared = {member.name: member for member in members_of(each) if member.is_attribute}
        for name in described | declared:
            member = declared.get(name) or each.members.get(name)
            text = " ".join(filter(None, [described.get(name), member and prose(member)]))
            raised = "".join(f" Raises {line}" for line in self._raised(member)) if member else ""
            yield self._item(name, member and member.annotation, text + raised)

    def _raised(self, each: Object) -> list[str]:
        ours = {error.name for error in self.errors}
        return [
            f"{link(f'`{name}`') if name in ours else f'`{name}`'}: {one_line(item.description)}"
            for item in section(each, "raises")
            for name in [str(item.annotation)]
        ]

    def _item(self, name: str, annotation: Expr | str | None, description: str) -> str:
        kind = f" (`{spelled(annotation)}`)" if annotation else ""
        return f"**`{name}`**{kind}" + (f": {one_line(description)}" if description else "")

    def _summary(self, each: Object) -> str:
        """Of a name such as `cut = dt.cut`, a link to the method."""
        if each.is_attribute and isinstance(each.value, griffe.ExprAttribute):
            instance = target(each.value.first)
            if isinstance(instance, Attribute) and isinstance(instance.value, griffe.ExprCall):
                method = target(instance.value.function)[each.value.last.name]
                return f"{self._link(method)} of `{instance.name}`."
        return summary(each)

    def _link(self, each: Object) -> str:
        return link(next(f"`{title}`" for title, entry in self.entries.items() if entry is each))

    def _origin(self, error: Class) -> str:
        bases = " and ".join(f"`{base}`" for base in error.bases)
        for module in self.package, self.package["errors"]:
            if error.name in module.members:
                return f"Derives from {bases}. Import it from `{module.path}`."
        return f"Derives from {bases}. It is not exported: catch it by a base."


def defined(member: Object | griffe.Alias) -> Object:
    return member.final_target if member.is_alias else member


def target(name: Expr | str) -> Object | None:
    """What a name in an annotation or a default stands for, if the package defines it."""
    if not isinstance(name, ExprName) or not isinstance(name.parent, Object):
        return None
    try:
        return defined(name.parent.modules_collection[name.canonical_path])
    except (KeyError, griffe.AliasResolutionError):
        return None


def classes_in(module: Module) -> Iterator[Class]:
    for member in module.members.values():
        if not member.is_alias and member.is_module:
            yield from classes_in(member)
        elif not member.is_alias and member.is_class:
            yield member


def has_public_name(each: Object) -> bool:
    return not each.name.startswith("_") or each.name == "__call__"


def is_property(each: Object) -> bool:
    return "property" in each.labels


def is_record(each: Class) -> bool:
    """A dataclass, whose arguments are its fields."""
    return "dataclass" in each.labels


def members_of(each: Object) -> list[Object]:
    """The public methods, properties and declared fields of a class, in the source's order."""
    if not each.is_class:
        return []
    return [
        member
        for member in map(defined, each.all_members.values())
        if has_public_name(member)
        and (member.is_function or (member.is_attribute and member.annotation))
    ]


def returned_classes(each: Object) -> list[Class]:
    result = each.returns if each.is_function else each.annotation if is_property(each) else None
    parts = map(target, result.iterate()) if isinstance(result, Expr) else ()
    return [part for part in parts if isinstance(part, Class) and has_public_name(part)]


def parameters_of(each: Object) -> list[griffe.Parameter]:
    if not isinstance(each, Class | Function):
        return []
    return [parameter for parameter in each.parameters if parameter.name not in ("self", "cls")]


def takes_arguments(each: Object) -> bool:
    """A class shows its constructor only if its docstring has `Args:`."""
    return bool(section(each, "parameters"))


def section(each: Object, kind: str) -> list:
    parts = each.docstring.parsed if each.docstring else []
    return [item for part in parts if part.kind.value == kind for item in part.value]


def prose(each: Object) -> str:
    """The docstring outside its sections. Examples become blocks, which the docs' tests run."""
    parts = each.docstring.parsed if each.docstring else []
    text = "\n\n".join(part.value for part in parts if part.kind.value == "text")
    return re.sub(r"^>>> .*(\n.+)*", r"```pycon\n\g<0>\n```", text, flags=re.M)


def summary(each: Object) -> str:
    return one_line(prose(each).partition("\n\n")[0])


def spelled(expression: Expr | str) -> str:
    """The source of a type or a default, with the package's aliases and constants written out."""
    if isinstance(expression, str):
        return expression
    if isinstance(named := target(expression), Attribute) and named.value is not None:
        return spelled(named.value)
    if isinstance(expression, ExprName):
        return expression.name
    return "".join(map(spelled, expression.iterate(flat=False)))


def signature(each: Object) -> str:
    parts: list[str] = []
    for parameter in parameters_of(each):
        is_starred = any(part.startswith("*") for part in parts)
        if parameter.kind is ParameterKind.keyword_only and not is_starred:
            parts.append("*")
        if parameter.kind in STARS or parameter.default is None:
            parts.append(STARS.get(parameter.kind, "") + parameter.name)
        else:
            parts.append(f"{parameter.name}={spelled(parameter.default)}".replace("'", '"'))
    name = f"{each.parent.name}.{each.name}" if "classmethod" in each.labels else each.name
    result = f" -> {spelled(each.returns)}" if each.is_function and each.returns else ""
    line = f"{name}({', '.join(parts)}){result}"
    if len(line) <= LINE_WIDTH:
        return line
    return "\n".join([f"{name}(", *(f"    {part}," for part in parts), f"){result}"])


def one_line(text: str) -> str:
    return " ".join(text.split())


def link(heading: str) -> str:
    anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    return f"[{heading}](#{anchor})"


def bullets(title: str, items: list[str]) -> str:
    return f"**{title}**\n\n" + "\n".join(f"- {item}" for item in items) if items else ""


def table(header: tuple[str, str], rows: list[tuple[str, str]]) -> str:
    lines = [" | ".join(cell.replace("|", "\\|") for cell in row) for row in (header, *rows)]
    return "\n".join([f"| {lines[0]} |", "|---|---|", *(f"| {line} |" for line in lines[1:])])


if __name__ == "__main__":
    PAGE.write_text(Reference().page(), "utf-8")
