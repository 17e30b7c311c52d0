"""What training knows of Chinese: the lists that `zh` is made of, each as it is."""

from fstseg.languages.chinese import jieba_list
from fstseg.languages.recipes.word_lists import frequency_bands, own_words
from fstseg.languages.record import installed_file
from fstseg.storage.cache import package_folder

_RECENT_WORD = 5e-6  # the least frequency of a word of our own list


def jieba_entries() -> dict[str, tuple[int, str]]:
    """jieba's words, each with its count and its part of speech."""
    return {word: (count, tag) for word, count, tag in zip(*jieba_list.columns(), strict=True)}


def wordfreq_counts() -> dict[str, float]:
    """The frequencies of wordfreq's large list, with our own list of recent words."""
    bands = frequency_bands(installed_file("wordfreq/data/large_zh.msgpack.gz"))
    counts = {word: frequency for frequency, words in bands for word in words}
    recent = own_words(package_folder("fstseg.data") / "zh_recent.txt")
    return counts | {word: max(counts.get(word, 0), _RECENT_WORD) for word in recent}
