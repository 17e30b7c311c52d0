"""jieba's interface, written from its documentation and its behaviour."""

import logging
from importlib import import_module
from types import SimpleNamespace
from typing import TYPE_CHECKING, TypeVar

from fstseg.integrations.jieba.imports import install_as_jieba, watch_for_leftovers
from fstseg.integrations.jieba.refusals import not_offered
from fstseg.integrations.jieba.tokenizer import Tokenizer

__all__ = [
    "DEFAULT_DICT",
    "Tokenizer",
    "add_word",
    "calc",
    "cut",
    "cut_for_search",
    "default_logger",
    "del_word",
    "disable_parallel",
    "dt",
    "enable_paddle",
    "enable_parallel",
    "get_DAG",
    "get_FREQ",
    "get_dict_file",
    "initialize",
    "install_as_jieba",
    "lcut",
    "lcut_for_search",
    "load_userdict",
    "setLogLevel",
    "set_dictionary",
    "suggest_freq",
    "tokenize",
]

__version__ = "0.42.1"
"""The release of jieba that this follows."""

DEFAULT_DICT = None
"""Stands for jieba's own dictionary."""

default_logger = logging.getLogger("fstseg")
"""Gets the warnings about a dictionary's lines."""

dt = Tokenizer()
"""The default tokenizer. The module's functions are its methods."""
add_word = dt.add_word
calc = dt.calc
cut = dt.cut
cut_for_search = dt.cut_for_search
del_word = dt.del_word
get_DAG = dt.get_DAG
get_dict_file = dt.get_dict_file
initialize = dt.initialize
lcut = dt.lcut
lcut_for_search = dt.lcut_for_search
load_userdict = dt.load_userdict
set_dictionary = dt.set_dictionary
suggest_freq = dt.suggest_freq
tokenize = dt.tokenize
user_word_tag_tab = dt.user_word_tag_tab
"""The tags of the words added to `dt`."""

_Default = TypeVar("_Default")


def get_FREQ(k: str, d: _Default | None = None) -> float | _Default | None:
    """Look up a word's count in `dt`.

    Args:
        k: The word.
        d: What to give for a string that neither is a word nor begins one.

    Returns:
        The count: 0 for a deleted word, or for the mere beginning of one.
    """
    return dt.FREQ.get(k, d)


def setLogLevel(log_level: int | str) -> None:
    """Set the level of `default_logger`.

    Args:
        log_level: Above `logging.WARNING`, doubtful lines of a dictionary pass in silence.
    """
    default_logger.setLevel(log_level)


def enable_parallel(processnum: int | None = None) -> None:
    """Do nothing. For several threads, use `Segmenter.segment_batch`.

    Args:
        processnum: Has no effect.
    """


def disable_parallel() -> None:
    """Do nothing."""


def enable_paddle() -> None:
    """Log a warning that there is no Paddle mode. Cuts go on as before."""
    default_logger.warning(
        "fstseg: there is no Paddle mode, so use_paddle has no effect; "
        "for a trained model, give its file to set_dictionary"
    )


_NOT_OFFERED = {
    "finalseg": "cut with HMM=True, or find new words with fstseg.discover",
    "re_han_default": "an added word is found whatever characters it holds",
    "re_userdict": "a line's word may hold spaces, and a tab may end it",
}


class _Cutter(SimpleNamespace):
    """Pickles of release 0.1.0 name this class. Nothing reads what they put in it."""


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in ("analyse", "posseg"):
            return import_module(f"{__name__}.{name}")
        raise not_offered(__name__, name, _NOT_OFFERED)


watch_for_leftovers()
