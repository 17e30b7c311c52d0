"""The temperature that makes a segmenter's odds into chances that mean what they say."""

from dataclasses import dataclass
from math import inf
from typing import Any

from fstseg.errors import DamagedTablesError


@dataclass(frozen=True)
class Calibration:
    """How a segmenter's odds, which are too sure, were made into chances.

    Attributes:
        temperature: What the costs were divided by, as in `Lattice.marginals`.
        is_fitted: Whether it was chosen on segmented text. If not, it is a default.
    """

    temperature: float
    is_fitted: bool = True


# Each default is near the middle of the temperatures that were fitted to its kind.
DEFAULT_FOR_COUNTS = Calibration(3.0, is_fitted=False)
DEFAULT_IN_CONTEXT = Calibration(2.0, is_fitted=False)


def temperature_of(calibration: Calibration | None) -> float:
    return calibration.temperature if calibration else 1.0


def calibration_from(stored: Any) -> Calibration | None:
    """`stored` is what `vars` gave, or None."""
    if stored is None:
        return None
    temperature = float(stored["temperature"])
    if not 0 < temperature < inf:
        raise DamagedTablesError("impossible temperature")
    return Calibration(temperature, bool(stored["is_fitted"]))
