"""What every power-cycling model has in common."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...quantities import ZERO_C_K, Floats
from ..life import weibull_ratio
from ..provenance import Parameter
from .settings import ModelSettings

BOLTZMANN_J_PER_K = 1.38e-23  # as rounded in the Semikron note
BOLTZMANN_EV_PER_K = 8.617333e-5
MEDIAN = 0.5

# A cycle that sits on a limit stays inside it, whichever way its arithmetic was rounded.
ON_THE_LIMIT = 1e-6

Equation = Callable[[Floats, Floats, Floats], Floats]  # (swing_k, tj_max_c, t_on_s) → Nf


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def tj_mean_k(swing_k: ArrayLike, tj_max_c: ArrayLike) -> Floats:
    """Return the middle of a cycle in kelvin. It is not an average over time."""
    return floats(tj_max_c) - floats(swing_k) / 2 + ZERO_C_K


def log_swing(swing_k: ArrayLike) -> Floats:
    """Return ln ΔT, finite for a swing of zero. A negative swing gives NaN."""
    return np.log(floats(swing_k) + np.finfo(np.float64).tiny)


def cycles_from_log(log_nf: Floats) -> Floats:
    """Return Nf from its logarithm, kept above zero and far from overflow."""
    return np.exp(np.clip(log_nf, -500.0, 500.0))


@dataclass(frozen=True)
class TestedRange:
    """The conditions of the tests behind a model; None where the source gives no range."""

    swing_k: tuple[float, float]
    t_on_s: tuple[float, float] | None = None
    tj_mean_k: tuple[float, float] | None = None

    def _limits(self) -> dict[str, tuple[float, float, str]]:
        mean_c = self.tj_mean_k and (self.tj_mean_k[0] - ZERO_C_K, self.tj_mean_k[1] - ZERO_C_K)
        spans = {
            "swing": (self.swing_k, "K"),
            "on-time": (self.t_on_s, "s"),
            "mean temperature": (mean_c, "°C"),
        }
        return {name: (*span, unit) for name, (span, unit) in spans.items() if span}

    def __str__(self) -> str:
        limits = self._limits().items()
        return ", ".join(
            f"{name} {low:.3g}–{high:.3g} {unit}" for name, (low, high, unit) in limits
        )

    def exceeded(
        self, swing_k: ArrayLike, tj_max_c: ArrayLike, t_on_s: ArrayLike
    ) -> dict[str, NDArray[np.bool_]]:
        """Return, for each bound by its name, which cycles lie beyond it."""
        conditions = np.broadcast_arrays(swing_k, t_on_s, tj_mean_k(swing_k, tj_max_c) - ZERO_C_K)
        values = dict(zip(("swing", "on-time", "mean temperature"), conditions, strict=True))
        beyond = {}
        for name, (low, high, unit) in self._limits().items():
            beyond[f"{name} below {low:.3g} {unit}"] = values[name] < low - ON_THE_LIMIT
            beyond[f"{name} above {high:.3g} {unit}"] = values[name] > high + ON_THE_LIMIT
        return beyond


@dataclass(frozen=True)
class Curve:
    """A model set up for one part. It knows the failure probability of its Nf."""

    equation: Equation
    failure_probability: float
    tested: TestedRange
    parameters: tuple[Parameter, ...]
    setup: str = ""  # the settings that it took, in a few words
    notes: tuple[str, ...] = ()
    low_swing_gain: Callable[[Floats], Floats] | None = None
    scale: float = 1.0

    def nf(self, swing_k: ArrayLike, tj_max_c: ArrayLike, t_on_s: ArrayLike) -> Floats:
        """Return the cycles to failure."""
        swing_k, tj_max_c, t_on_s = np.broadcast_arrays(*map(floats, (swing_k, tj_max_c, t_on_s)))
        return self.scale * self.equation(swing_k, tj_max_c, t_on_s)

    def at(self, failure_probability: float, weibull_shape: float) -> "Curve":
        """Return the same curve at another failure probability."""
        ratio = weibull_ratio(self.failure_probability, failure_probability, weibull_shape)
        return replace(self, failure_probability=failure_probability, scale=self.scale * ratio)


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
