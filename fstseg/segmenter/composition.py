"""A whole segmenter as machines: its cascade, and its composition with a user's lattice."""

from dataclasses import replace
from functools import reduce
from weakref import WeakKeyDictionary

import pynini
from pywrapfst import Arc

from fstseg.cascade.equivalent_stages import Equivalents
from fstseg.cascade.rule_stages import marking_stages, tokenizing_stages
from fstseg.cascade.scope import Scope
from fstseg.cascade.word_stages import unfolding_stage
from fstseg.decoding.expansion import expanded
from fstseg.decoding.marked_lattice import marked
from fstseg.errors import FstsegError
from fstseg.lattice.beams import BeamChoice, chosen_beam
from fstseg.lexicon.word_lists import Alphabet, characters_of
from fstseg.machines.acceptors import FREE
from fstseg.machines.transducers import boundary_label, refuse_boundary_in
from fstseg.machines.weights import pruned, with_tie_rule
from fstseg.segmenter.pipeline import Pipeline
from fstseg.text.character_lattice import CharacterLattice
from fstseg.text.folding import NO_FOLDING
from fstseg.text.labels import BOUNDARY, EPSILON, RESPELLED, label, spell

_whole_cascades: WeakKeyDictionary[Pipeline, dict[str, pynini.Fst]] = WeakKeyDictionary()


def cascade(
    pipeline: Pipeline, alphabet: "Alphabet | None", boundary: str | None
) -> dict[str, pynini.Fst]:
    end = boundary_label(boundary)
    if alphabet is not None:
        characters = frozenset(characters_of(alphabet))
        refuse_boundary_in({each for each in characters if not each.isspace()}, boundary)
        stages = _all_stages(pipeline, characters)
    else:
        if pipeline not in _whole_cascades:
            _whole_cascades[pipeline] = _all_stages(pipeline, None)
        # A copy shares its arcs until one side changes them.
        stages = {name: stage.copy() for name, stage in _whole_cascades[pipeline].items()}
    if end != BOUNDARY:
        stages[next(reversed(stages))].relabel_pairs(opairs=[(BOUNDARY, end)]).arcsort()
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
    decoder, equivalents = pipeline.reference.decoder(), _equivalents(pipeline, lattice.characters)
    folding = pipeline.model.word_folding
    nats, source = chosen_beam(beam, needs_pruning=decoder is not None), lattice.fst
    is_respelled = bool(equivalents)
    if equivalents:
        source = source @ equivalents.respelling_stage()
        lattice = CharacterLattice(source.copy().relabel_pairs(opairs=[(RESPELLED, EPSILON)]))
    scope = Scope(lattice.characters, lattice, is_respelled)
    if decoder is None:
        stages = list(_stages(pipeline, scope).values())
    else:
        rules = pipeline.active_grammars, pipeline.overlay, replace(scope, is_respelled=False)
        model = expanded(marked(lattice.fst, *rules), decoder, nats, pipeline.native.cost)
        stages = [
            _passing_marks(model) if is_respelled else model,
            unfolding_stage(NO_FOLDING, scope),
        ]
    if equivalents:
        stages.append(equivalents.restoring_stage())
    tokenized = pruned(reduce(_through, stages, source), nats)
    if boundary in lattice.characters:  # whitespace between words is not written, so it may serve
        written = {arc.olabel for state in tokenized.states() for arc in tokenized.arcs(state)}
        refuse_boundary_in(spell(written - {EPSILON, BOUNDARY}), boundary)
    variants = {label(each) for each in lattice.characters if ord(each) in folding.table}
    with_tie_rule(tokenized, variants).relabel_pairs(opairs=[(BOUNDARY, end)])
    return tokenized


def _through(lattice: pynini.Fst, stage: pynini.Fst) -> pynini.Fst:
    """With both sorted, OpenFst looks up the arcs of whichever state has fewer."""
    result = pynini.compose(lattice.arcsort("olabel"), stage)
    result.rmepsilon()  # each epsilon would be a state for each word under way in the next stage
    return result


def _all_stages(pipeline: Pipeline, characters: frozenset[str] | None) -> dict[str, pynini.Fst]:
    if not (equivalents := _equivalents(pipeline, characters)):
        return _stages(pipeline, Scope(characters))
    inner = _stages(pipeline, Scope(equivalents.usual_characters, is_respelled=True))
    first, last = equivalents.respelling_stage(), equivalents.restoring_stage()
    return {"respelling": first, **inner, "restoring": last}


def _equivalents(pipeline: Pipeline, characters: frozenset[str] | None) -> Equivalents | None:
    return Equivalents(pipeline.spellings, characters) if pipeline.spellings else None


def _passing_marks(model: pynini.Fst) -> pynini.Fst:
    """Let `RESPELLED` marks through after each character."""
    for state in range(model.num_states()):
        arcs = list(model.arcs(state))
        model.delete_arcs(state)
        for arc in arcs:
            if arc.ilabel != EPSILON:
                after = model.add_state()
                model.add_arc(after, Arc(RESPELLED, RESPELLED, FREE, after))
                model.add_arc(after, Arc(EPSILON, EPSILON, FREE, arc.nextstate))
                arc.nextstate = after
            model.add_arc(state, arc)
    return model


def _stages(pipeline: Pipeline, scope: Scope) -> dict[str, pynini.Fst]:
    words = pipeline.reference.stages(scope)
    rules = pipeline.active_grammars, pipeline.overlay, scope
    return dict(marking_stages(*rules)) | dict(tokenizing_stages(*rules)) | words
