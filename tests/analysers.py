"""Analysers for tests: one in lexc, one in AT&T text, random ones, and the tools that read them."""

import os
import re
import shutil
import subprocess
from collections import defaultdict

import pytest
from hypothesis import strategies as st

LEXC = """\
Multichar_Symbols +N +V +Sg +Pl +Neg +Able +Past +Cmp ch
    @P.Neg.On@ @R.Neg.On@ @D.Neg@ @U.Class.A@ @U.Class.B@ @C.Class@

LEXICON Root
Nouns ;
Verbs ;
@P.Neg.On@un+Neg:@P.Neg.On@un Verbs "weight: 1.5" ;

LEXICON Nouns
@U.Class.A@sand Noun "weight: 2" ;
@U.Class.A@fund Noun "weight: 3.25" ;
@U.Class.A@ice% cream Noun "weight: 4" ;
@U.Class.A@café Noun "weight: 1" ;
@U.Class.B@bench Noun "weight: 5" ;
@U.Class.B@fox Noun "weight: 0.5" ;

LEXICON Noun
+N+Sg:0 # ;
@U.Class.A@+N+Pl:@U.Class.A@s # "weight: 1" ;
@U.Class.B@+N+Pl:@U.Class.B@es # "weight: 1" ;
@C.Class@+N+Cmp:@C.Class@0 Nouns "weight: 6" ;

LEXICON Verbs
fund Verb "weight: 4" ;
sand Verb "weight: 7" ;

LEXICON Verb
@D.Neg@+V:@D.Neg@0 # ;
+V+Past:ed # ;
@R.Neg.On@+V+Able:@R.Neg.On@able # "weight: 2" ;
"""
"""It has a cycle, weights, flags, a space, and a symbol of two letters."""


def att(*rows):
    """Each row has its fields parted by spaces."""
    return "".join("\t".join(row.split(" ")) + "\n" for row in rows)


CHINESE_ANALYSER = att(
    *("0 1 研究 研究 1", "0 1 海洋 海洋 2", "0 1 生 生", "1 2 命 命", "1 2 @0@ @0@", "2 3 +N @0@"),
    *("3 4 @D.Cmp@ @D.Cmp@", "4 5 @P.Cmp.On@ @P.Cmp.On@", "5 0 +Cmp @0@ 0.5", "3 6 +Loc 所"),
    *("0 7 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@ 9", "7 2 派 派", "0 2 li li", "3", "6"),
)
"""It has all that a file can: weights, flags, long symbols, any character, and a cycle."""


def words_att(words):
    """For (surface, analysis, weight) triples: a chain each, with the analysis as the input."""
    rows, state = [], 1
    for surface, analysis, weight in words:
        symbols, source = re.findall(r"\+\w+|.", analysis), 0
        for at in range(max(len(symbols), len(surface))):
            read = (symbols[at:] or ["@0@"])[0]
            rows.append(f"{source}\t{state}\t{read}\t{surface[at : at + 1] or '@0@'}\n")
            source, state = state, state + 1
        rows.append(f"{source}\t{weight}\n")
    return "".join(rows)


def require(*programs):
    """CI installs them all."""
    if not all(map(shutil.which, programs)) and not os.environ.get("CI"):
        pytest.skip(f"this needs {' and '.join(programs)}")


def tool(*command, stdin=""):
    require(command[0])
    done = subprocess.run(
        list(map(str, command)), input=stdin, capture_output=True, encoding="utf-8", check=True
    )
    return done.stdout


def foma(*steps):
    return tool("foma", "-q", *(part for step in steps for part in ("-e", step)), "-s")


def looked_up(command, words):
    """Each word's results from `flookup` or `hfst-lookup`, with their least weights."""
    found = defaultdict(dict)
    for line in filter(None, tool(*command, stdin="\n".join(words) + "\n").split("\n")):
        word, result, *weight = line.split("\t")
        if not result.endswith("+?"):
            weights = [float(weight[0]) if weight else 0, found[word].get(result, float("inf"))]
            found[word][result] = min(weights)
    return dict(found)


FLAGS = [f"@{kind}.F.{value}@" for kind in "PNRDU" for value in "xy"] + ["@R.F@", "@D.F@", "@C.F@"]


def random_machines(symbols="abc", weights=(0,)):
    """(arcs, finals) of an acceptor with up to four states. Each arc is (source, target, ...)."""
    states, weight = st.integers(0, 3), st.sampled_from(weights)
    arc = st.tuples(states, states, st.sampled_from([*symbols, *symbols[:3], "@0@"]), weight)
    first = st.tuples(st.just(0), states, st.sampled_from(symbols[:3]), weight)
    arcs = st.builds(lambda one, more: [one, *more], first, st.lists(arc, min_size=3, max_size=9))
    return st.tuples(arcs, st.dictionaries(states, weight, min_size=1, max_size=3))


def random_att(machine):
    arcs, finals = machine
    rows = [f"{source}\t{target}\t{read}\t{read}\t{cost}\n" for source, target, read, cost in arcs]
    return "".join(rows) + "".join(f"{state}\t{cost}\n" for state, cost in finals.items())


def weight_in(machine, word):
    """The least weight of a word, or None, by trying every path. It imports nothing of ours."""
    arcs, finals = machine
    best, unread = {}, [((0, 0, None), 0)]
    while unread:
        place, cost = unread.pop()
        if cost >= best.get(place, float("inf")):
            continue
        best[place], (at, state, setting) = cost, place
        for _, target, read, weight in (arc for arc in arcs if arc[0] == state):
            if read in FLAGS:
                unread += [((at, target, new), cost + weight) for new in _after(read, setting)]
            elif read == "@0@" or word.startswith(read, at):
                unread.append(((at + len(read) * (read != "@0@"), target, setting), cost + weight))
    ends = (c + finals[s] for (at, s, _), c in best.items() if at == len(word) and s in finals)
    return min(ends, default=None) if word and word == word.strip() else None


def _after(flag, setting):
    """A setting is None, or a sign and a value. The list is empty if the flag fails."""
    kind, _, *value = flag.strip("@").split(".")
    if not value:
        holds = {"R": setting is not None, "D": setting is None, "C": True}[kind]
        return [None if kind == "C" else setting] * holds
    plus, minus = ("+", *value), ("-", *value)
    is_compatible = setting == plus or (
        setting is not None and setting[0] == "-" and setting != minus
    )
    return {
        "P": [plus],
        "N": [minus],
        "R": [setting] * (setting == plus),
        "D": [setting] * (not is_compatible),
        "U": [plus] * (setting is None or is_compatible),
    }[kind]
