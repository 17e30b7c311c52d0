"""Tokens with offsets, and a pandas column, beside rjieba."""

from functools import partial

import pandas as pd
import rjieba

import fstseg
from benchmarks import corpora
from benchmarks.measure import line_by_line, race, table
from fstseg.integrations import arrow


def run() -> None:
    zh, lines = fstseg.load("zh"), corpora.raw_lines(corpora.PEOPLES_DAILY)
    column = pd.Series(lines)
    pairs = {
        "`zh.tokenize`, beside `rjieba.tokenize`": (
            line_by_line(zh.tokenize, lines),
            line_by_line(rjieba.tokenize, lines),
        ),
        **{
            f"`arrow.segment(jobs={jobs})`, beside `column.map(rjieba.cut)`": (
                partial(arrow.segment, zh, column, jobs=jobs),
                partial(column.map, rjieba.cut),
            )
            for jobs in (1, 2)
        },
    }
    size, rows = sum(map(len, lines)) / 1e6, []
    for name, (ours, theirs) in pairs.items():
        our_time, their_time = race({"ours": ours, "theirs": theirs}).values()
        speeds = size / our_time, size / their_time
        rows.append([name, *(f"{each:.1f}" for each in speeds), f"{their_time / our_time:.2f}"])
    table("People's Daily", ["", "M characters/s", "The peer's", "Times as fast"], rows)
