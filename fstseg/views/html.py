"""The one Jinja environment. It escapes every value, and spells out control characters."""

from functools import cache
from math import log10

from jinja2 import Environment, PackageLoader, StrictUndefined

from fstseg.theory.tokenizations import approximately, written
from fstseg.views import explanations, readings
from fstseg.views.escaping import visible


def render(template: str, **content: object) -> str:
    """Fill in a file of `templates/`."""
    return _environment().get_template(template).render(content)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("fstseg.views"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: visible(value) if type(value) is str else value,
    )
    environment.filters |= {
        "approximately": approximately,
        "conventional_name": readings.conventional_name,
        "chance": readings.chance,
        "class_of_reading": readings.class_of_reading,
        "hidden_by": readings.hidden_by,
        "log10": log10,
        "summary": lambda each: f"{explanations.totals(each)} {explanations.sizes(each)}",
        "written": written,
    }
    return environment
