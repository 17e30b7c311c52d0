"""What gives the readings of one text their chances."""

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from fstseg.errors import LimitError
from fstseg.lattice.lattice import Lattice, concatenated, sublattice
from fstseg.lexicon.calibration import Calibration, temperature_of
from fstseg.lexicon.lexicon import table_of
from fstseg.segmenter.loading import load
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, source_of
from fstseg.theory.analysis import Analysis
from fstseg.theory.rare_words import has_counts
from fstseg.workbench.readings import Basis

# Each line of a text is weighed by the same dictionary, whose engine takes a moment to set up.
_segmenter_of = lru_cache(maxsize=2)(load)


class Weighing(NamedTuple):
    basis: Basis
    calibration: Calibration | None = None
    lattice: Lattice | None = None
    """Without one, counts weigh each fragment alone."""

    @property
    def temperature(self) -> float:
        return temperature_of(self.calibration)


def by_dictionary(analysis: Analysis) -> Weighing:
    if not has_counts(analysis.lexicon):
        return Weighing("classes")
    lattice = None
    if analysis.complete:
        # The counts as `segment` uses them, so that no doubt is raised inside a number or a date.
        # A text too large for one lattice is weighed a fragment at a time.
        with suppress(LimitError):
            lattice = _segmenter_of(analysis.lexicon).lattice(analysis.text)
    return Weighing("counts", table_of(analysis.lexicon).calibration, lattice)


def by_model(segmenter: Segmenter, lattice: Lattice) -> Weighing:
    """`lattice` is the segmenter's, of the text."""
    source = source_of(segmenter)
    if isinstance(source, Routes):
        return _by_runs(source, lattice)
    return Weighing("model", source.active_calibration, lattice)


def _by_runs(routes: Routes, lattice: Lattice) -> Weighing:
    """The longest run names the temperature. The costs of the others are scaled to suit it."""
    pieces = routes.pieces(lattice.text)
    longest_first = sorted(pieces, key=lambda each: each.start - each.end)
    calibrations = [it for each in longest_first if (it := each.pipeline.active_calibration)]
    if not calibrations:
        return Weighing("model", None, lattice)
    common = Calibration(calibrations[0].temperature, all(each.is_fitted for each in calibrations))
    parts = []
    for start, end, pipeline in pieces:
        part = pipeline.lattice(lattice.text[start:end], "native")
        scale = common.temperature / temperature_of(pipeline.active_calibration)
        parts.append(part if scale == 1 else _scaled(part, scale))
    return Weighing("model", common, concatenated(parts))


def _scaled(lattice: Lattice, scale: float) -> Lattice:
    return sublattice(lattice, (edge._replace(cost=edge.cost * scale) for edge in lattice.edges))
