"""A command a file. Each has a Typer `app`."""
