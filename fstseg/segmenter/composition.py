"""A whole segmenter as machines: its cascade, and its composition with a user's lattice."""

from functools import reduce
from weakref import WeakKeyDictionary

import pynini

from fstseg.cascade.rule_stages import marking_stages, tokenizing_stages
from fstseg.cascade.scope import Scope
from fstseg.cascade.word_stages import unfolding_stage
from fstseg.decoding.expansion import expanded
from fstseg.decoding.marked_lattice import marked
from fstseg.errors import FstsegError
from fstseg.lexicon.word_lists import Alphabet, characters_of
from fstseg.machines.transducers import boundary_label
from fstseg.machines.weights import BeamChoice, chosen_beam, pruned, with_tie_rule
from fstseg.segmenter.pipeline import Pipeline
from fstseg.text.character_lattice import CharacterLattice
from fstseg.text.folding import NO_FOLDING
from fstseg.text.labels import BOUNDARY

_whole_cascades: WeakKeyDictionary[Pipeline, dict[str, pynini.Fst]] = WeakKeyDictionary()


def cascade(
    pipeline: Pipeline, alphabet: "Alphabet | None", boundary: str | None
) -> dict[str, pynini.Fst]:
    end = boundary_label(boundary)
    if alphabet is not None:
        stages = _stages(pipeline, Scope(frozenset(characters_of(alphabet))))
    else:
        if pipeline not in _whole_cascades:
            _whole_cascades[pipeline] = _stages(pipeline, Scope())
        # A copy shares its arcs until one side changes them.
        stages = {name: stage.copy() for name, stage in _whole_cascades[pipeline].items()}
    if end != BOUNDARY:
        stages["unfolding"].relabel_pairs(opairs=[(BOUNDARY, end)]).arcsort()
    return stages


def composed(
    pipeline: Pipeline, machine: pynini.Fst, beam: BeamChoice, boundary: str | None
) -> pynini.Fst:
    end, lattice = boundary_label(boundary), CharacterLattice(machine)
    if not lattice.fst.num_states():
        raise FstsegError(
            "the lattice has no path; if it came from a composition, check that both sides were "
            "built with token_type='utf8'"
        )
    scope, decoder = Scope(lattice.characters, lattice), pipeline.reference.decoder()
    nats = chosen_beam(beam, needs_pruning=decoder is not None)
    if decoder is None:
        stages = list(_stages(pipeline, scope).values())
    else:
        readings = marked(lattice.fst, pipeline.grammars, pipeline.overlay, scope)
        model = expanded(readings, decoder, nats, pipeline.native.cost)
        stages = [model, unfolding_stage(NO_FOLDING, scope)]
    tokenized = pruned(reduce(pynini.compose, stages, lattice.fst), nats)
    with_tie_rule(tokenized.rmepsilon()).relabel_pairs(opairs=[(BOUNDARY, end)])
    return tokenized


def _stages(pipeline: Pipeline, scope: Scope) -> dict[str, pynini.Fst]:
    words = pipeline.reference.stages(scope)
    rules = pipeline.grammars, pipeline.overlay, scope
    return dict(marking_stages(*rules)) | dict(tokenizing_stages(*rules)) | words
