"""The legs of a test, and the fits that treat them apart or together."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...lifedata import Confidence, Fit, NoFitError, Population, Sample, fit_weibull, unfailed
from ...lifedata.fit import p_value
from ...messages import InputError, listed, quoted
from .observations import Condition, Observations

MOST_LEGS = 20
NO_CONDITION = Condition("", np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class Leg:
    """Parts under one condition. Without a population, `problem` says why there is none."""

    name: str
    condition: Condition
    sample: Sample
    population: Population | None = None
    problem: NoFitError | None = None


def split(data: Observations) -> list[Leg]:
    """Return the legs, not yet fitted."""
    groups = data.groups()
    if groups.max() >= MOST_LEGS:
        raise InputError(
            f"The data have {groups.max() + 1:,} legs, which differ in name, stress or "
            f"temperature, and at most {MOST_LEGS} can be compared. Choose an accelerated fit, "
            "take all parts as one, or use fewer columns.",
            "fit",
        )
    # A name leaves out what all legs share.
    shared: dict[str, Any] = {
        name: np.nan
        for name in ("stress", "temperature_c")
        if groups.any() and not np.ptp(getattr(data, name))
    }
    legs = []
    for group in range(groups.max() + 1):
        condition = data.condition(int((groups == group).argmax()))
        name = data.meaning.describe(condition._replace(**shared))
        name = name or ("no name" if groups.any() else "all parts")
        legs.append(Leg(name, condition, data.sample[groups == group]))
    return legs


def fitted_alone(leg: Leg, shape: float | None, confidence: Confidence) -> Leg:
    if shape and not leg.sample.failures:
        return replace(leg, population=unfailed(leg.sample, shape, confidence))
    try:
        population = Population.of(fit_weibull(leg.sample, shape=shape), confidence)
    except NoFitError as problem:
        return replace(leg, problem=problem)
    return replace(leg, population=population)


def fitted_together(legs: list[Leg], shape: float | None, confidence: Confidence) -> list[Leg]:
    """Give the legs one shape, and each its own scale."""
    usable = _with_a_scale(legs)
    if not usable:
        return [fitted_alone(leg, shape, confidence) for leg in legs]
    fit = _joint(usable, shape, own_scales=True)
    terms = dict(zip(usable, np.eye(len(usable)), strict=True))
    return [
        replace(leg, population=Population.of(fit, confidence, terms[leg]))
        if leg in terms
        else fitted_alone(leg, fit.shape, confidence)
        for leg in legs
    ]


def _with_a_scale(legs: list[Leg]) -> list[Leg]:
    """Leave out legs whose best scale is 0 or infinite. They add nothing to the likelihood."""
    return [leg for leg in legs if leg.sample.failures and leg.sample.start.any()]


def _joint(legs: list[Leg], shape: float | None, *, own_scales: bool) -> Fit:
    rows = [(leg.sample.start, leg.sample.end, leg.sample.count) for leg in legs]
    terms = np.repeat(np.eye(len(legs)), [len(leg.sample) for leg in legs], axis=0)
    sample = Sample(*map(np.concatenate, zip(*rows, strict=True)))
    return fit_weibull(sample, terms if own_scales else None, shape)


def same_shape_p(legs: list[Leg]) -> float | None:
    """Return the p-value of one shape, among the legs that can fix their own."""
    alone = {}
    for leg in legs if len(legs) > 1 else []:
        with suppress(NoFitError):
            alone[leg] = fit_weibull(leg.sample)
    with suppress(NoFitError):
        if len(alone) > 1:
            return p_value(_joint(list(alone), None, own_scales=True), *alone.values())
    return None


def scales_p(legs: list[Leg], shape: float | None, simple: Fit | None = None) -> float | None:
    """Return the p-value of a fit against a free scale for each leg. By default, of one scale."""
    usable = _with_a_scale(legs)
    with suppress(NoFitError):
        if usable and len(legs) > 1:
            simple = simple or _joint(legs, shape, own_scales=False)
            free = _joint(usable, shape, own_scales=True)
            return p_value(simple, free, unknowns=len(legs) + free.free_shape)
    return None


def leg_called(legs: list[Leg], text: str) -> Leg:
    """Find a leg by its whole name, or else by its own name, stress or temperature."""
    wanted = text.strip().casefold()

    def parts(leg: Leg) -> list[str]:
        name, *numbers = leg.condition
        return [name.casefold(), *(f"{number:g}" for number in numbers)]

    found = (
        [leg for leg in legs if leg.name == text]
        or [leg for leg in legs if leg.name.casefold() == wanted]
        or [leg for leg in legs if wanted in parts(leg)]
    )
    if len(found) != 1:
        names = listed([leg.name for leg in legs])
        raise InputError(f"No single leg is called {quoted(text)}. Choose one of {names}.", "leg")
    return found[0]
