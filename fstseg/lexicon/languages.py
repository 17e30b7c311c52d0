"""From a language tag, or from a text's script, to the name of a built-in dictionary."""

import re
import unicodedata
from typing import NamedTuple

from fstseg.lexicon.builtin import NAMES
from fstseg.text.scripts import HAN, count_in, letters_by_script, unspaced_language

_TAG = r"([a-z]{2,3})(-(hans|hant|jpan|kore|thai|latn|cyrl|arab))?(-([a-z]{2}|\d{3}))?"
_OTHER_CODES = {
    **dict.fromkeys(("zho", "chi", "cmn"), "zh"),
    **dict.fromkeys(("hr", "bs"), "sh"),
    "jpn": "ja",
    "tha": "th",
    "kor": "ko",
    "vie": "vi",
    "eng": "en",
    "no": "nb",
    "tl": "fil",
    "iw": "he",
}
# Countries and names, which are often taken for language codes.
_NEAR_MISSES = {
    **dict.fromkeys(("cn", "tw", "hk", "ch", "chinese", "mandarin", "中文"), "zh"),
    **dict.fromkeys(("jp", "jap", "japanese", "日本語"), "ja"),
    **dict.fromkeys(("kr", "korean"), "ko"),
    **dict.fromkeys(("vn", "vietnamese"), "vi"),
    **dict.fromkeys(("us", "gb", "english"), "en"),
    "thai": "th",
    "jieba": "zh-jieba",
    "german": "de",
    "russian": "ru",
    "french": "fr",
    "gr": "el",
    "cz": "cs",
    "dk": "da",
    "se": "sv",
    "ua": "uk",
}

_LANGUAGE_OF_SCRIPT = {
    "Greek": "el",
    "Hebrew": "he",
    "Devanagari": "hi",
    "Bengali": "bn",
    "Tamil": "ta",
    "Hangul": "ko",
    "Cyrillic": "ru",
    "Arabic": "ar",
    "Latin": "en",
}
# Where a script has several built-ins: the letters that give a language away, tried in order.
_TELLING_LETTERS = {
    "Cyrillic": (("uk", "іїєґ"), ("mk", "ѓќѕјљњџ"), ("ru", "ыэё"), ("bg", "ъ")),
    "Arabic": (("ur", "ٹڈڑںےھہ"), ("fa", "پچژگکی")),
    "Latin": (("vi", "ơư" + "".join(map(chr, range(0x1EA1, 0x1EFA, 2)))),),
}
# One of these says as much as several letters do.
_WEIGHTS = {"Han": 4, "Kana": 4, "Hangul": 4, "Thai": 2}
# Hong Kong writes these, though Big5 lacks them.
_ALSO_TRADITIONAL = "着裏峯羣衞綫"


class Guess(NamedTuple):
    script: str
    """Its name, or the empty string for one that fstseg does not know."""
    builtin: str | None


def named_by_tag(tag: str) -> str | None:
    """`zh-CN`, `zh_Hant_TW` and `ZH` all name `zh`."""
    if (tag := tag.lower().replace("_", "-")) in NAMES:
        return tag
    match = re.fullmatch(_TAG, tag)
    language = _OTHER_CODES.get(match[1], match[1]) if match else None
    return language if language in NAMES else None


def near_miss(name: str) -> str | None:
    """The built-in that was probably meant."""
    from difflib import get_close_matches

    name = name.lower().replace("_", "-")
    known = {each: each for each in NAMES} | _NEAR_MISSES
    if name in known:
        return known[name]
    close = get_close_matches(name, known, 1, 0.75)
    first = name.partition("-")[0]
    return known[close[0]] if close else known.get(first) if "." not in name else None


def guessed(text: str) -> Guess:
    """By the script with the most letters. Latin words are common in any unspaced text."""
    letters = letters_by_script(text)
    letters["Han"] += letters.pop("Kana", 0)
    if any(letters[name] for name in ("Han", "Thai", "Lao", "Khmer", "Burmese", "Tibetan")):
        del letters["Latin"]
    script = max(+letters, key=lambda name: letters[name] * _WEIGHTS.get(name, 1), default="Latin")
    if script in ("Han", "Thai"):
        language = unspaced_language(text)
        return Guess(script, "ja" if language == "zh" and _is_kanji(text) else language)
    lower = unicodedata.normalize("NFC", text).lower()
    for language, telling in _TELLING_LETTERS.get(script, ()):
        if 200 * sum(map(lower.count, telling)) > letters[script]:
            return Guess(script, language)
    return Guess(script, _LANGUAGE_OF_SCRIPT.get(script))


def _is_kanji(text: str) -> bool:
    """Whether Japan's character set lacks fewer of its characters than either Chinese one does."""
    han = "".join(each for each in set(text) - set(_ALSO_TRADITIONAL) if count_in(HAN, each))
    japanese, *chinese = (
        len(han) - len(han.encode(name, "ignore").decode(name))
        for name in ("shift_jis", "gb2312", "cp950")
    )
    return 2 * japanese < min(chinese)
