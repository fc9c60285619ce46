"""The lifetime curve of a module's substrate solder, from the user's points."""

from typing import NamedTuple

from ...messages import Caution, InputError
from ...models.board_solder.norris_landzberg import MELTS_C
from ...models.life import weibull_ratio
from ...models.provenance import HUNGER
from ...models.substrate_solder import cycles_from_crack, fit_coffin_manson, substrate_solder
from ...quantities import number, probability
from .curve import Curve
from .substrate_inputs import Point, SubstrateInputs

_DEFAULTS = SubstrateInputs()


class Fit(NamedTuple):
    """The power law through the points, at their own failure probability."""

    c1: float
    c2: float
    lives: tuple[tuple[Point, float], ...]  # for a test with no crack, only a lower bound


def fit_of(inputs: SubstrateInputs) -> Fit:
    """Fit the ends of life and the converted cracks. A test with no crack is left out."""
    lives = tuple((point, _life(point, inputs.end_of_life_crack_mm)) for point in inputs.points)
    fitted = [(point.delta_t_k, life) for point, life in lives if point.outcome != "no-crack"]
    try:
        return Fit(*fit_coffin_manson([k for k, _ in fitted], [n for _, n in fitted]), lives)
    except InputError as error:
        raise InputError(str(error), "points") from None


def _life(point: Point, end_of_life_crack_mm: float) -> float:
    if point.crack_mm:
        return cycles_from_crack(point.cycles, point.crack_mm, end_of_life_crack_mm)
    return point.cycles


def substrate_curve(inputs: SubstrateInputs, fit: Fit, failure_probability: float) -> Curve:
    """Return the fitted curve at the wanted failure probability."""
    own, shape = inputs.curve_failure_probability, inputs.curve_weibull_shape
    c1 = fit.c1 * weibull_ratio(own, failure_probability, shape)
    swings_k = [point.delta_t_k for point, _ in fit.lives if point.outcome != "no-crack"]
    return Curve(
        "Coffin–Manson",
        lambda swing_k, _top_c, _per_day: substrate_solder(swing_k, c1, fit.c2),
        -fit.c2,
        shape,
        "assumed" if shape == _DEFAULTS.curve_weibull_shape else "yours",
        HUNGER,
        MELTS_C["SnPb"],
        (min(swings_k), max(swings_k)),
    )


def fit_notes(inputs: SubstrateInputs, fit: Fit, failure_probability: float) -> list[str]:
    """Say what the curve rests on, and where the points speak against it."""
    notes: list[str] = []
    if inputs.points == _DEFAULTS.points:
        notes.append(
            Caution("The curve's points are illustrative. Enter your vendor's or your own.")
        )
    elif inputs.end_of_life_crack_mm == _DEFAULTS.end_of_life_crack_mm and any(
        point.crack_mm for point in inputs.points
    ):
        notes.append(Caution("Cracks are converted with the illustrative end-of-life length."))
    if failure_probability != inputs.curve_failure_probability:
        notes.append(
            f"The points are taken to hold at {probability(inputs.curve_failure_probability)} "
            f"failures, and converted with a Weibull shape of {inputs.curve_weibull_shape:g}."
        )
    for point, life in fit.lives:
        ratio = life / float(substrate_solder(point.delta_t_k, fit.c1, fit.c2))
        where = f"at {point.delta_t_k:g} K"
        if point.outcome == "no-crack" and ratio > 1:
            text = f"The test {where} ran {number(ratio)} times the curve's life with no crack"
            notes.append(Caution(f"{text}, so the curve is too short there."))
        elif point.outcome != "no-crack" and not 0.5 <= ratio <= 2:
            notes.append(Caution(f"The point {where} lies at {number(ratio)} times the curve."))
    return notes
