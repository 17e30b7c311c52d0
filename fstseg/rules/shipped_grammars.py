"""`make grammars`: compiles `grammars/` to the tables that ship beside it, which needs pynini."""

from importlib import import_module

from fstseg.rules.grammar import (
    NAME_GRAMMARS,
    built_in_grammar,
    grammar_contents,
    grammar_names,
    in_running_order,
    shipped_path,
)
from fstseg.rules.grammar_tables import tables_of
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents


def compiled_groups() -> dict[str, Contents]:
    """Today's grammars and those of release 0.1.0. What is learned from a list is not shipped."""
    current = (
        built_in_grammar(name, tables_of(import_module(f"fstseg.grammars.{name}").grammar()))
        for name in grammar_names()
        if name not in NAME_GRAMMARS
    )
    original = (
        built_in_grammar(name, tables_of(acceptor), is_original=True)
        for name, acceptor in import_module("fstseg.grammars.original").acceptors().items()
    )
    return {
        "current": grammar_contents(in_running_order(current)),
        "original": grammar_contents(original),
    }


if __name__ == "__main__":
    for group, contents in compiled_groups().items():
        table_file.write(shipped_path(group), contents)
