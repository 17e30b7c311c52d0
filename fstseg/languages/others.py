"""The languages of which fstseg knows little more than wordfreq's list."""

from pathlib import Path
from typing import Any

from fstseg.languages.recipes.word_lists import from_wordfreq, wordfreq_vocabulary
from fstseg.languages.record import Language, Vocabulary


def _language(tag: str, name: str, script: str = "Latin", **fields: Any) -> Language:
    return Language(tag, name, [script], built_ins=[from_wordfreq(tag)], **fields)


def _german(wordfreq: Path) -> Vocabulary:
    """The list spells ß as ss, and folding never changes a length."""
    counts, folding, *_ = wordfreq_vocabulary(wordfreq)
    sharp = {word.replace("ss", "ß"): count for word, count in counts.items() if "ss" in word}
    return Vocabulary(counts | sharp, folding)


_PLAIN = (
    "ca Catalan, es Spanish, fi Finnish, fr French, hu Hungarian, id Indonesian, is Icelandic, "
    "it Italian, lt Lithuanian, lv Latvian, ms Malay, nl Dutch, pl Polish, pt Portuguese, "
    "ro Romanian, sk Slovak, sl Slovene, tr Turkish"
)

LANGUAGES = (
    Language("de", "German", built_ins=[from_wordfreq("de", _german)]),
    _language("cs", "Czech", near_misses=["cz"]),
    _language("da", "Danish", near_misses=["dk"]),
    _language("fil", "Filipino", other_tags=["tl"]),
    _language("nb", "Norwegian", other_tags=["no"]),
    _language("sh", "Serbo-Croatian", other_tags=["hr", "bs"]),
    _language("sv", "Swedish", near_misses=["se"]),
    *(_language(tag, name) for tag, name in map(str.split, _PLAIN.split(","))),
    _language("ru", "Russian", "Cyrillic", telling_letters="ыэё"),
    _language("uk", "Ukrainian", "Cyrillic", near_misses=["ua"], telling_letters="іїєґ"),
    _language("mk", "Macedonian", "Cyrillic", telling_letters="ѓќѕјљњџ"),
    _language("bg", "Bulgarian", "Cyrillic", telling_letters="ъ"),
    _language("ar", "Arabic", "Arabic"),
    _language("ur", "Urdu", "Arabic", telling_letters="ٹڈڑںےھہ"),
    _language("fa", "Persian", "Arabic", telling_letters="پچژگکی"),
    _language("bn", "Bengali", "Bengali"),
    _language("el", "Greek", "Greek", near_misses=["gr"]),
    _language("he", "Hebrew", "Hebrew", other_tags=["iw"]),
    _language("hi", "Hindi", "Devanagari"),
    _language("ta", "Tamil", "Tamil"),
)
