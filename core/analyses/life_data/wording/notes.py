"""What to know before trusting a fit."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ....lifedata.bounds import Limits, exp
from ....messages import Caution, InputError, Note, listed, quoted
from ....quantities import Floats, counted, number, probability
from ..accelerated import Accelerated
from ..legs import same_shape_p, scales_p, split
from ..result import Result

_SIGNIFICANT = 0.05
_FEW_FAILURES = 10


def span(limits: Limits) -> str:
    return f"{number(limits[0])} to {number(limits[1])}"


def notes_on(result: Result) -> Iterator[Note]:
    yield from _about_the_shape(result)
    yield from _about_the_legs(result)
    if result.law:
        yield from _about_the_law(result, result.law)
    yield from _about_the_reach(result)
    if not result.data.meaning.life_unit:
        yield Note(
            "unit-unknown", "The unit of the times is not known. Lives are in that same unit."
        )


def _p(value: float) -> str:
    return "p < 0.001" if value < 0.001 else f"p = {value:.2g}"


def _about_the_shape(result: Result) -> Iterator[Note]:
    parts, inputs = result.population, result.inputs
    if parts.lower_bound:
        beyond = result.b_life > result.reported.sample.time.max()
        origin = "assumed" if inputs.assumed_shape else "other legs'"
        yield Caution(
            "shape-borrowed",
            f"With no failures, the bound rests on the {origin} shape of {number(parts.shape)}. "
            f"A {'larger' if beyond else 'smaller'} shape would lower it.",
        )
    elif inputs.assumed_shape:
        yield Caution(
            "shape-assumed",
            f"The shape of {parts.shape:g} is assumed, and the bounds take it as exactly known.",
        )
    else:
        alone = inputs.fit == "separate"
        failures = (result.reported if alone else result.data).sample.failures
        if failures < _FEW_FAILURES:
            bounds = (
                "Rely on the lower bound."
                if parts.confidence.method == "likelihood"
                else "By this method even the lower bound is optimistic."
            )
            yield Caution(
                "few-failures",
                f"The shape rests on {counted(failures, 'failure')}. From so few it tends to "
                f"come out too steep, which overstates early lives. {bounds}",
                failures=failures,
            )
        if parts.shape_limits and parts.shape_limits[0] <= 1:
            yield (
                Note(
                    "no-wear-out",
                    "The shape is below 1: the failure rate falls with time, as with early defects."
                    if parts.shape_limits[1] < 1
                    else "The shape's bounds include 1, a constant failure rate: no wear-out is "
                    "shown.",
                )
            )


def _about_the_legs(result: Result) -> Iterator[Note]:
    inputs = result.inputs
    for leg in result.legs:
        if leg.problem:
            text = f"Leg {quoted(leg.name)} has no fit: {leg.problem.reason}."
            yield (
                Caution("leg-unfitted", f"{text} It may be the weakest.", leg=leg.name)
                if leg.sample.failures
                else Note("leg-unfitted", text, leg=leg.name)
            )
    legs = []
    with suppress(InputError):  # too many to compare
        legs = split(result.data)
    if inputs.fit == "pooled":
        p = scales_p(legs, inputs.assumed_shape)
        if not legs or (p is not None and p < _SIGNIFICANT):
            how = f"life ({_p(p)})" if p is not None else "name, stress or temperature"
            yield Caution(
                "legs-differ", f"The legs differ in {how}, so one fit may describe none of them."
            )
    elif not inputs.assumed_shape and (p := same_shape_p(legs)) is not None:
        if p >= _SIGNIFICANT:
            hint = " They may be fitted with a common one." * (inputs.fit == "separate")
            yield Note(
                "shapes-alike",
                f"The legs' shapes differ by no more than chance would explain ({_p(p)}).{hint}",
            )
        else:
            text = f"The legs' shapes differ ({_p(p)}): they may fail in different ways."
            yield (
                Note("shapes-differ", text)
                if inputs.fit == "separate"
                else Caution("shapes-differ", f"{text} One shape hides that.")
            )
    if inputs.fit == "common-shape" and (p := scales_p(legs, inputs.assumed_shape)) is not None:
        verdict = "differ" if p < _SIGNIFICANT else "differ by no more than chance would explain"
        yield Note("legs-compared", f"The legs' lives {verdict} ({_p(p)}).")
    if result.law and legs:
        p = scales_p(legs, inputs.assumed_shape, result.law.model.fit)
        if p is None:
            yield Note(
                "law-unchecked",
                "The law has as many constants as there are legs, so the data cannot check it.",
            )
        elif p < _SIGNIFICANT:
            yield Caution(
                "law-misfit",
                f"The legs do not follow this law ({_p(p)}). Do not extrapolate by it.",
            )
        else:
            yield Note("law-fits", f"The legs follow the law within their scatter ({_p(p)}).")


def _about_the_law(result: Result, law: Accelerated) -> Iterator[Note]:
    model, data = law.model, result.data
    effects: dict[str, tuple[Limits | None, Floats]] = {
        "stress": (model.exponent_limits, data.stress),
        "temperature": (model.ea_limits_ev, data.temperature_c),
    }
    for quantity, (limits, values) in effects.items():
        if limits is None and len(np.unique(values)) > 1:
            yield Caution(
                "effect-ignored",
                f"The {quantity} differs between parts, and this law ignores it.",
                quantity=quantity,
            )
        elif limits and limits[1] < 0:
            yield Caution(
                "effect-reversed",
                f"Life grows with the {quantity} here. Check the data.",
                quantity=quantity,
            )
        elif limits and limits[0] <= 0:
            yield Caution(
                "effect-unshown",
                f"The data do not show that the {quantity} shortens life: the bounds on its "
                f"constant are {span(limits)}.",
                quantity=quantity,
            )
    use, failed = result.reported.condition, data.sample.failed
    beyond = [
        f"{quantity} {span((tested.min(), tested.max()))}{unit}"
        for quantity, value, unit in (
            ("stress", use.stress, ""),
            ("temperature", use.temperature_c, " °C"),
        )
        if effects[quantity][0]
        and not (tested := effects[quantity][1][failed]).min() <= value <= tested.max()
    ]
    if beyond:
        mildest = data.condition(int(np.where(failed, law.factors(data, use), np.inf).argmin()))
        factor = exp(result.population.log_scale - law.at(mildest).log_scale)
        yield Caution(
            "use-extrapolated",
            f"This lies outside the range in which parts failed ({'; '.join(beyond)}). The life "
            f"is {number(factor)} times that of the mildest such test, and the bounds hold only if "
            "the law and the failure mode stay the same.",
        )


def _about_the_reach(result: Result) -> Iterator[Note]:
    if result.population.lower_bound:
        return
    wanted = result.inputs.failure_probability
    sample = (result.data if result.law else result.reported).sample
    if (expected := wanted * sample.parts) < 0.5:
        text = (
            f"{sample.parts:,} parts cannot show {probability(wanted)} failures; that takes about "
            f"{number(1 / wanted)}. The life is extrapolated down the Weibull line, and the bounds "
            "do not cover a weak minority of parts."
        )
        yield (Caution if expected < 0.1 else Note)("probability-extrapolated", text)
    if not result.law and (factor := result.b_life / sample.time.max()) > 1.05:
        text = f"The life is {number(factor)} times as long as the test ran, so it is extrapolated."
        yield (Caution if factor > 1.5 else Note)("time-extrapolated", text)
    if not result.law and result.inputs.fit != "pooled":
        others = [leg.name for leg in result.legs if leg.population and leg.population.lower_bound]
        if others:
            yield Note(
                "unfailed-legs",
                f"Without failures, these legs have only a lower bound: {listed(others)}.",
            )
