"""Whether data can fix a Weibull fit at all, and if not, why.

A concave likelihood has no summit just if some direction never leads down. An optimiser would stop
somewhere along it and report nonsense, so those directions are looked for first.
"""

import numpy as np
from scipy.optimize import linprog

from ..messages import InputError
from ..quantities import Floats
from .sample import Sample


class NoFitError(InputError):
    """The data cannot fix the fit. `reason` says why, and the message adds the way out."""

    def __init__(self, reason: str, fix: str, *settings: str) -> None:
        super().__init__(f"{reason[0].upper()}{reason[1:]}. {fix}.", *settings)
        self.reason = reason


def no_slope(why: str) -> NoFitError:
    fix = "Give an assumed shape, or test on until parts have failed at different times"
    return NoFitError(f"the data cannot fix a Weibull slope: {why}", fix, "assumed_shape")


NOT_GROWING = "the share of failed parts does not grow with time"


def check_existence(sample: Sample, terms: Floats, *, free_shape: bool) -> None:
    """Raise `NoFitError` unless the likelihood has exactly one summit."""
    if not sample.failures:
        fix = "Give an assumed shape, to get a lower bound on the life"
        raise NoFitError("no part has failed, so nothing can be fitted", fix, "assumed_shape")
    if not sample.start.any():
        raise NoFitError(
            "every part had failed when it was first inspected, so its life has no lower limit",
            "Inspect earlier, or test at a lower stress",
        )
    conditions, row = np.unique(terms, axis=0, return_inverse=True)
    if np.linalg.matrix_rank(conditions) < terms.shape[1]:
        raise NoFitError(
            "the test conditions cannot tell the effects apart",
            "Vary each by itself, in at least three legs for two effects, or fit one effect only",
            "fit",
        )
    conditions = np.linalg.qr(conditions)[0]

    def extreme(pick: np.ufunc, times: Floats) -> Floats:
        """Return each condition's earliest or latest ln(time), or NaN where it has none."""
        found = np.full(len(conditions), np.nan)
        known = (times > 0) & np.isfinite(times)
        pick.at(found, row[known], np.log(times[known]))
        return found

    last_working, first_failed = extreme(np.fmax, sample.start), extreme(np.fmin, sample.end)
    if _scale_runs_off(conditions, ~np.isnan(last_working), ~np.isnan(first_failed)):
        raise NoFitError(
            "too few test conditions have both failures and parts that were seen working",
            "Test on until more of the legs have failures, or fit fewer effects",
            "fit",
        )
    if not free_shape:
        return
    if _passes_between(conditions, last_working, first_failed):
        raise no_slope(
            "all failures may have come at one moment, which no part outlasted"
            if len(conditions) == 1
            else "each leg's failures may have come at one moment, which no part outlasted"
        )
    seen_once = not (sample.failed & (sample.start > 0)).any()
    last_failed, first_working = extreme(np.fmax, sample.end), extreme(np.fmin, sample.start)
    if seen_once and _passes_between(conditions, last_failed, first_working):
        raise no_slope(NOT_GROWING)


def _passes_between(conditions: Floats, low: Floats, high: Floats) -> bool:
    """Whether some ln(scale) lies between the limits at every condition. NaN sets no limit."""
    rows, limits = np.vstack([conditions, -conditions]), np.r_[high, -low]
    known = ~np.isnan(limits)
    nothing = np.zeros(conditions.shape[1])
    return bool(linprog(nothing, rows[known], limits[known], bounds=(None, None)).success)


def _scale_runs_off(conditions: Floats, worked: np.ndarray, failed: np.ndarray) -> bool:
    """Whether scales can grow where nothing failed, or shrink where nothing worked, for free."""
    if (worked & failed).all():
        return False
    rows = np.vstack([conditions[failed], -conditions[worked]])
    best = linprog(rows.sum(axis=0), rows, np.zeros(len(rows)), bounds=(-1, 1))
    return best.fun is not None and best.fun < -1e-6
