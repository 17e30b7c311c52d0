"""Telling a machine from a word list, and naming the files of other tools that are neither."""

import re
from typing import NamedTuple

from fstseg.errors import FstsegError
from fstseg.shell import command_line

MACHINE_FORMATS = ("att", "fst")
FST_MAGIC = b"\xd6\xfd\xb2\x7e"

_ATT_LINE = re.compile(rb"\d+(\t\d+(\t[^\t]+){1,3}\t?|\t-?[\d.,e+-]+)?|--|")
_ATT_FINAL = re.compile(rb"^\d+(\t[\d.,-]+)?\r?$", re.MULTILINE)
_JUDGED_LINES, _JUDGED_BYTES = 50, 1 << 16


class _OtherFile(NamedTuple):
    """In `advice`, {file} is the file's name, and {att} a name for it as AT&T text."""

    opening: bytes
    """A pattern for its first bytes."""
    advice: str
    suffixes: tuple[str, ...] = ()
    """If there are any, its name must end in one."""
    foma_command: str = ""
    """What reads it in foma, for {load}."""


def _converted(kind: str, command: str) -> str:
    return f"this is {kind}; write it as AT&T text with `{command}`, and use that file"


_LEXC = _converted("the source of a lexc grammar", "foma -e {load} -e {write} -s")
_LTTOOLBOX = _converted("an lttoolbox binary", "lt-print -H {file} > {att}")
_SUBWORDS = "a language model's subwords, which are not words"

_OTHER_FILES = (
    _OtherFile(
        rb"##foma-net ",
        _converted("a foma binary", "foma -e {load} -e {write} -s"),
        foma_command="load stack",
    ),
    _OtherFile(rb"HFST\0", _converted("an HFST binary", "hfst-fst2txt {file} > {att}")),
    _OtherFile(rb"LTTB\0", _LTTOOLBOX),
    # Before version 3.5 they had no signature.
    _OtherFile(rb"", _LTTOOLBOX, (".automorf.bin", ".autogen.bin")),
    _OtherFile(
        rb"PK\x03\x04",
        "this is an HFST speller; unzip it, and write its acceptor as AT&T text with "
        "`hfst-fst2txt acceptor.default.hfst > {att}`",
        (".zhfst",),
    ),
    _OtherFile(
        rb"\x5c\xf3\xb2\x7e|\x5c\x51\x56\x00",
        "this is an OpenFst archive; take a machine out of it with "
        "`farextract --filename_suffix=.fst {file}`, and use that file",
    ),
    _OtherFile(rb"", _LEXC, (".lexc",), "read lexc"),
    _OtherFile(rb"(?ms).*?^LEXICON[ \t]+\S+\s.*?[ \t]\S*[ \t]*;", _LEXC, foma_command="read lexc"),
    _OtherFile(
        rb"(?ms).*?^\s*(?:define|(?:read )?regex|read lexc) ",
        _converted("a foma or xfst script", "foma -l {file} -e {write} -s"),
        (".foma", ".xfst", ".xfscript", ".script"),
    ),
    _OtherFile(
        rb"network\(\w+\)\.\r?\n",
        _converted("a machine in Prolog", "foma -e {load} -e {write} -s"),
        foma_command="read prolog",
    ),
    _OtherFile(
        rb"(?s)(?:\xef\xbb\xbf)?\s*<.*?<dictionary\b.*?<(?:sdefs|alphabet|section)\b",
        _converted(
            "the source of an Apertium dictionary",
            "lt-comp lr {file} {binary} && lt-print -H {binary} > {att}",
        ),
    ),
    _OtherFile(rb"", _converted("the source of a lexd grammar", "lexd {file} > {att}"), (".lexd",)),
    _OtherFile(
        rb"",
        "these are two-level rules, which list no words; compose them with your lexicon, and "
        "write the result as AT&T text with `hfst-fst2txt`",
        (".twol", ".twolc"),
    ),
    _OtherFile(
        rb'(?s)\s*\{\s*"version"\s*:.*?"(?:added_tokens|truncation)"\s*:',
        f"this is a Hugging Face tokenizer, with {_SUBWORDS}; give a list of words",
    ),
    _OtherFile(
        rb"(?:[A-Za-z0-9+/]{2,}={0,2} \d+\r?\n)*?(?:[A-Za-z0-9+/]{2}== \d+\r?\n){3}",
        f"this is a tiktoken file, with {_SUBWORDS}, in base64; give a list of words",
    ),
    _OtherFile(
        rb"(?s)\n[\x05-\x20]\n[\x03-\x10][<\[][^\0]{1,14}[>\]]\x15",
        f"this is a SentencePiece model, with {_SUBWORDS}; give a list of words",
    ),
    _OtherFile(
        rb"(?:<[^\t\n]+>\t0\r?\n)+(?:[^\t\n]+\t0\r?\n)*[^\t\n]+\t-\d",
        f"this is a SentencePiece vocabulary, with {_SUBWORDS}; give a list of words",
    ),
    _OtherFile(
        rb"#version: 0\.\d.*\r?\n\S+ \S+\r?\n",
        f"these are the merges that make {_SUBWORDS}; give a list of words",
    ),
)
_WORDPIECE = re.compile(rb"^\[UNK\]\r?\n(?:.*\n)*?\[(?:CLS|SEP)\]\r?$", re.MULTILINE)


def machine_format(head: bytes, name: str, stated: str | None) -> str | None:
    """`att` or `fst`, if the file that opens with `head` is a machine that can be read."""
    if head.startswith(FST_MAGIC) and stated in (None, *MACHINE_FORMATS):
        return "fst"
    if stated not in (None, *MACHINE_FORMATS):
        return None
    plain_name = re.sub(r"\.(gz|xz|bz2)$", "", name.lower())
    _refuse_other_files(head, name, plain_name)
    if stated == "fst" or (plain_name.endswith(".fst") and b"\0" in head):
        raise FstsegError(f"{name}: it does not begin as OpenFst's files do; write it again")
    return "att" if stated or plain_name.endswith(".att") or _is_att(head) else None


def note_vocabulary(head: bytes, name: str) -> None:
    """A WordPiece vocabulary is a word list in form, and its whole words can serve as one."""
    if _WORDPIECE.search(head[:4096]):
        import logging

        logging.getLogger("fstseg").warning(
            "fstseg: %s: this is a WordPiece vocabulary, with %s; each line is taken as it is "
            "written, so those that begin with ## will match nothing",
            name,
            _SUBWORDS,
        )


def _is_att(head: bytes) -> bool:
    """A table of numbered rows looks the same, but has no final state, and no number twice."""
    lines = head.splitlines()[:_JUDGED_LINES][: None if head.endswith(b"\n") else -1]
    if not all(map(_ATT_LINE.fullmatch, lines)):
        return False
    arcs = [line.split(b"\t") for line in lines if line.count(b"\t") > 1]
    has_branches = len({arc[0] for arc in arcs}) < len(arcs)
    has_characters = 2 * sum(len(arc[2].decode(errors="replace")) == 1 for arc in arcs) > len(arcs)
    has_start = any(b"0" in arc[:2] for arc in arcs)
    if _ATT_FINAL.search(head):
        return has_start or (bool(arcs) and has_characters)
    return has_start and has_branches and all(len(arc) > 3 for arc in arcs)


def _refuse_other_files(head: bytes, name: str, plain_name: str) -> None:
    for other in _OTHER_FILES:
        is_so_named = not other.suffixes or plain_name.endswith(other.suffixes)
        if is_so_named and re.match(other.opening, head[:_JUDGED_BYTES]):
            stem = re.sub(r"\.[^./\\]*$", "", re.split(r"[/\\]", name)[-1])
            att = f"{stem}.att"
            arguments = {
                "file": command_line(name),
                "att": command_line(att),
                "binary": command_line(f"{stem}.bin"),
                "load": command_line(f"{other.foma_command} {name}"),
                "write": command_line(f"write att {att}"),
            }
            raise FstsegError(f"{name}: {other.advice.format(**arguments)}")
