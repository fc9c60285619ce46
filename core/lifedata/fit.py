"""The Weibull fit by maximum likelihood."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from ..quantities import Floats
from .existence import NOT_GROWING, NoFitError, check_existence, no_slope
from .likelihood import Likelihood, Point
from .sample import Sample

# Outside these, a fitted shape reflects the rounding of the data and nothing about the parts.
_FLATTEST, _STEEPEST = 0.02, 1000.0


@dataclass(frozen=True, eq=False)
class Fit:
    """One shape, and a scale whose logarithm is linear in some terms."""

    likelihood: Likelihood
    summit: Point
    covariance: Floats  # of θ, from the observed information
    free_shape: bool

    @property
    def shape(self) -> float:
        return float(self.summit.theta[0])

    @property
    def coefficients(self) -> Floats:
        """ln(scale) is the terms times these."""
        likelihood = self.likelihood
        return likelihood.trend + likelihood.to_orthonormal @ self.summit.theta[1:] / self.shape

    @property
    def log_likelihood(self) -> float:
        """An exact failure enters by its density, so this depends on the unit of time."""
        return float(self.summit.value)

    @property
    def unknowns(self) -> int:
        return len(self.coefficients) + self.free_shape


def fit_weibull(sample: Sample, terms: Floats | None = None, shape: float | None = None) -> Fit:
    """Return the most likely Weibull distribution, or raise `NoFitError` with the reason.

    Parameters
    ----------
    sample
        Failures and survivors, censored in any way.
    terms
        A row for each row of the sample, in which ln(scale) is linear. They must be able to form
        a constant. None gives all parts one scale.
    shape
        A shape to assume. None fits it.
    """
    terms = np.ones((len(sample), 1)) if terms is None else terms
    check_existence(sample, terms, free_shape=shape is None)
    likelihood = Likelihood(sample, terms)
    directions = np.eye(1 + terms.shape[1])[:, 0 if shape is None else 1 :]

    theta = np.zeros(len(directions))
    theta[0] = 1 / max(likelihood.spread, 0.1)  # A flat line is a safe start on any data.
    if shape is None:
        summit = likelihood.summit(likelihood.at(theta), directions)
    else:
        summit = _at_shape(likelihood, theta, shape, directions)
    if summit is None:
        raise _too_weak()
    if summit.theta[0] < _FLATTEST:
        raise no_slope(NOT_GROWING)
    if summit.theta[0] > _STEEPEST:
        raise no_slope("the failures come at nearly one moment")
    curvature, axes = np.linalg.eigh(-directions.T @ summit.hessian @ directions)
    if curvature[0] < max(1e-14 * curvature[-1], 1e-8):
        raise _too_weak()
    axes = directions @ axes
    return Fit(likelihood, summit, axes / curvature @ axes.T, shape is None)


def _at_shape(
    likelihood: Likelihood, theta: Floats, shape: float, directions: Floats
) -> Point | None:
    """Steepen the line in stages, since a steep one that is off the data overflows."""
    theta = theta * min(1, shape / theta[0])
    while True:
        theta[0] = min(theta[0], shape)
        summit = likelihood.summit(likelihood.at(theta), directions)
        if summit is None or theta[0] >= shape * (1 - 1e-15):
            return summit
        theta = summit.theta * min(3, shape / theta[0])


def _too_weak() -> NoFitError:
    return NoFitError(
        "the data hardly fix the life: very different fits are equally likely",
        "Add failures or inspections, or try another assumed shape",
        "assumed_shape",
    )


def p_value(simple: Fit, *richer: Fit, unknowns: int | None = None) -> float | None:
    """Return how often chance alone would let the richer fits gain so much on the simple one.

    This is the likelihood-ratio test. It gives None if they have no more unknowns. `unknowns`
    overrides their number, to count scales that ran off to 0 or infinity and were left out.
    """
    extra = (unknowns or sum(fit.unknowns for fit in richer)) - simple.unknowns
    gain = sum(fit.log_likelihood for fit in richer) - simple.log_likelihood
    return float(chdtrc(extra, max(2 * gain, 0))) if extra > 0 else None
