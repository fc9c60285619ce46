"""What every power-cycling model has in common."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ...messages import DECISIVE, Caution, Note
from ...quantities import ZERO_C_K, Floats, probability
from ...times import in_seconds
from ..curve import Curve
from ..provenance import Method
from .measured import ModuleCurve
from .settings import CHIPS, ModelSettings

BOLTZMANN_J_PER_K = 1.38e-23  # as rounded in the Semikron note
BOLTZMANN_EV_PER_K = 8.617333e-5
MEDIAN = 0.5


def floats(values: ArrayLike) -> Floats:
    """Return numbers as an array of float64.

    Parameters
    ----------
    values
        A number or an array, in any unit.

    Returns
    -------
    numpy.ndarray
        The same values, not copied if they are float64 already.
    """
    return in_seconds(values)


def tj_mean_k(swing_k: ArrayLike, tj_max_c: ArrayLike) -> Floats:
    """Return Tjm, halfway between Tj,min and Tj,max. It is not an average over time.

    Parameters
    ----------
    swing_k, tj_max_c
        The cycle's swing in K and its peak temperature in °C.

    Returns
    -------
    numpy.ndarray
        Tjm in K.
    """
    return floats(tj_max_c) - floats(swing_k) / 2 + ZERO_C_K


def log_swing(swing_k: ArrayLike) -> Floats:
    """Return the natural logarithm of a swing.

    Parameters
    ----------
    swing_k
        Temperature swing in K.

    Returns
    -------
    numpy.ndarray
        ln ΔT. It is finite for a swing of zero, and NaN for a negative one.
    """
    return np.log(floats(swing_k) + np.finfo(np.float64).tiny)


def cycles_from_log(log_nf: Floats) -> Floats:
    """Return Nf from its logarithm, kept above zero and far from overflow.

    Parameters
    ----------
    log_nf
        ln Nf. It is held within ±500.

    Returns
    -------
    numpy.ndarray
        Nf in cycles.
    """
    return np.exp(np.clip(log_nf, -500.0, 500.0))


@dataclass(frozen=True)
class Model:
    """A model as the registry lists it."""

    title: str
    scope: str  # the parts and the failure that it describes
    source: str
    latex: str
    limits: tuple[str, ...]
    curve: Callable[[ModelSettings], Curve]
    published: bool = True
    has_baseplate: bool = True  # Then the module has solder under its substrate too.
    chips: tuple[str, ...] = tuple(CHIPS)  # those that it has a factor for
    alternative: str = ""  # another published model of the same kind of module
    evidence: str = "own-curve"  # as in `ModuleCurve`
    at_tests: Callable[[], Floats] | None = None  # for a silicon IGBT

    def curve_at(self, settings: ModelSettings, failure_probability: float | None) -> ModuleCurve:
        """Return the curve of a part at a failure probability.

        Parameters
        ----------
        settings
            The part, and its Weibull shape.
        failure_probability
            The share of parts that has failed, between 0 and 1, or None for the model's own.

        Returns
        -------
        ModuleCurve
            With a note if the probability was converted, or if the model does not cover the chip.
        """
        own, shape = self.curve(settings), settings.weibull_shape
        notes, stated = list(own.notes), failure_probability or own.failure_probability
        if settings.chip not in self.chips:
            text = (
                f"This model has no factor for your chip ({CHIPS[settings.chip]}) and treats it as "
                "a silicon IGBT, which may overstate its life. Semikron's have one."
            )
            notes.append(Caution("chip-not-covered", text, weight=DECISIVE, chip=settings.chip))
        if stated != own.failure_probability:
            text = (
                f"The model's Nf holds at {probability(own.failure_probability)} failures. It is "
                f"converted with an assumed Weibull shape of {shape:g}."
            )
            notes.append(Note("probability-converted", text, weibull_shape=shape))
        named = replace(own, title=self.title, source=self.source, weibull_shape=shape)
        at_tests = self.at_tests if settings.chip == "igbt" else None
        curve = ModuleCurve(**vars(named), evidence=self.evidence, at_tests=at_tests)
        return replace(curve, notes=tuple(notes)).at(stated)

    def method(self, curve: Curve) -> Method:
        limits = (f"Tested range: {curve.tested}.", *self.limits)
        return Method(self.title, (self.latex,), self.source, limits, curve.parameters)
