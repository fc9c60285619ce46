"""Two-sided confidence bounds, by Wald's approximation or by the likelihood ratio."""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import Literal, NamedTuple

import numpy as np
from scipy.optimize import brentq

from ..quantities import Floats
from .fit import Fit
from .likelihood import Point

Limits = tuple[float, float]
# For a trial value of a quantity, the plane normal·θ = level on which it has that value.
Plane = Callable[[float], tuple[Floats, float]]

_UNBOUNDED_BEYOND = 100.0  # A life that may be e^100 times longer has no bound.
_POOR_START = 200.0  # in log-likelihood, below the summit


class Confidence(NamedTuple):
    """How sure the bounds are, and how they are found."""

    level: float = 0.95
    method: Literal["likelihood", "wald"] = "likelihood"

    @property
    def z(self) -> float:
        return NormalDist().inv_cdf((1 + self.level) / 2)


def shape_limits(fit: Fit, confidence: Confidence) -> Limits:
    """Return the bounds on a fitted shape. Wald's are symmetric in its logarithm."""
    normal = np.eye(len(fit.covariance))[0]
    error = math.sqrt(fit.covariance[0, 0]) / fit.shape
    logs = _limits(fit, confidence, math.log(fit.shape), error, lambda v: (normal, exp(v)))
    return exp(logs[0]), exp(logs[1])


def linear_limits(fit: Fit, confidence: Confidence, terms: Floats, z: float = 0.0) -> Limits:
    """Return the bounds on terms·coefficients + z/shape: a coefficient, or a life's logarithm."""
    along, trend = terms @ fit.likelihood.to_orthonormal, terms @ fit.likelihood.trend

    def plane(value: float) -> tuple[Floats, float]:
        return np.concatenate([[value - trend], -along]), z

    estimate = float(terms @ fit.coefficients + z / fit.shape)
    normal = plane(estimate)[0]
    error = math.sqrt(normal @ fit.covariance @ normal) / fit.shape
    return _limits(fit, confidence, estimate, error, plane)


def exp(value: float) -> float:
    """Return e to that power, infinite where a float cannot hold it."""
    return math.exp(value) if value < 700 else math.inf


def _limits(
    fit: Fit, confidence: Confidence, estimate: float, error: float, plane: Plane
) -> Limits:
    reach = confidence.z * error
    if confidence.method == "wald":
        return estimate - reach, estimate + reach
    low, high = (_crossing(fit, confidence.z, plane, estimate, step) for step in (-reach, reach))
    return low, high


def _crossing(fit: Fit, z: float, plane: Plane, estimate: float, step: float) -> float:
    """Walk out from the estimate to where the best log-likelihood has dropped by z²/2."""
    unbounded = math.copysign(math.inf, step)
    step = math.copysign(min(1.1 * abs(step), 2.0), step)
    inside, known = estimate, {estimate: fit.summit}

    def excess(value: float) -> float:
        if value not in known:
            nearest = known[min(known, key=lambda other: abs(other - value))]
            known[value] = _best_on(fit, *plane(value), nearest)
        return math.sqrt(2 * max(fit.log_likelihood - known[value].value, 0)) - z

    for _ in range(200):
        if abs(inside - estimate) > _UNBOUNDED_BEYOND:
            break
        try:
            if excess(inside + step) > 0:
                return float(brentq(excess, inside, inside + step, xtol=1e-6 * abs(step)))
            inside, step = inside + step, 2 * step
        except _TooFarError:
            step /= 3
    return unbounded  # Also where the walk is lost: a bound that is too wide misleads nobody.


class _TooFarError(Exception):
    """The plane is too far from a known point to climb on."""


def _best_on(fit: Fit, normal: Floats, level: float, near: Point) -> Point:
    """Return the most likely point on a plane, starting from one near it."""
    scales_only = np.concatenate([[0], normal[1:]])
    starts = (
        fit.likelihood.at(near.theta + way * (level - normal @ near.theta) / (normal @ way))
        for way in (fit.covariance @ normal, scales_only, near.theta * fit.free_shape)
        if abs(normal @ way) > 1e-200
    )
    start = next((s for s in starts if s.value > fit.log_likelihood - _POOR_START), None)
    held = np.array([normal] if fit.free_shape else [normal, np.eye(len(normal))[0]])
    best = start and fit.likelihood.summit(start, np.linalg.svd(held)[2][len(held) :].T)
    if best is None:
        raise _TooFarError
    return best
