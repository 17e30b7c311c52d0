"""The built-ins that weigh a word by its context, where a dictionary has only its count."""

from fstseg.extras import extra_command
from fstseg.languages.detection import guessed
from fstseg.languages.record import BuiltIn, Language


def context_models(language: Language) -> list[BuiltIn]:
    """Its trained models and MeCab dictionaries."""
    return [each for each in language.built_ins if not each.recipe]


def context_models_for(text: str) -> list[BuiltIn]:
    """Those of the text's language, the installed ones first."""
    _, language = guessed(text)
    models = context_models(language) if language else []
    return sorted(models, key=lambda each: not each.is_installed)


def preparation(built_in: BuiltIn) -> str:
    """What a user should know before choosing it, or the empty string."""
    if not built_in.is_installed:
        return f"it needs {extra_command(built_in.extra)}"
    return f"its first use takes {built_in.training.duration}" if built_in.training else ""
