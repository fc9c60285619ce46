"""From a simulated mission to the lives of switch, diode and substrate solder."""

import math

import numpy as np

from ...messages import Caution, InputError, cautions_first
from ...mission.cycles import Cycles
from ...models import Life
from ...models.power_cycling import MODELS, Curve, ModelSettings
from ...models.power_cycling.curve import TestedRange
from ...models.provenance import HUNGER, Mark, Parameter
from ...models.substrate_solder import substrate_solder
from ...quantities import HOURS_PER_YEAR, duration, number, probability, share
from ...readers import Table
from ...readers.devices import Datasheet
from .inputs import BASELESS_MODELS, Inputs
from .result import Result
from .simulation import Simulation, simulate
from .wear import PARTS, Share, Wear

_NOTABLE_SHARE = 0.2
_SOLDER_TESTED = TestedRange(swing_k=(60, 100))
_ILLUSTRATIVE_SOLDER = "The substrate solder's constants C1 and C2 are illustrative"


def analyse(inputs: Inputs, table: Table | None = None, device: Datasheet | None = None) -> Result:
    """Return the lives of an inverter's module in an application.

    Parameters
    ----------
    inputs
        The application, the inverter, the model, the use and the target.
    table
        The profile. None for the example.
    device
        A device file's values. Those among the inputs come first.
    """
    return evaluate(inputs, simulate(inputs, table, device))


def evaluate(inputs: Inputs, simulation: Simulation) -> Result:
    """Apply the models to a mission that is already simulated."""
    model = MODELS[inputs.model]
    settings = {name: _settings(name, inputs, simulation) for name in simulation.chips}
    own = {name: model.curve(settings[name]) for name in settings}
    stated = inputs.failure_probability or own["switch"].failure_probability
    years_per_pass = simulation.duration_s / 3600 / inputs.or_usual("hours_per_year")

    def wear(curve: Curve, shape: float, source: str, max_c: float, **kinds: Cycles) -> Wear:
        curve = curve.at(stated, shape)
        kinds |= _cold_starts(inputs, max_c, years_per_pass)
        shares = {kind: Share.of(cycles, curve) for kind, cycles in kinds.items()}
        damage = math.fsum(part.total for part in shares.values())
        years = years_per_pass / damage if damage > 1e-200 else math.inf
        return Wear(Life(years, stated, shape, source, notes=curve.notes), curve, shares, max_c)

    parts = {
        name: wear(
            own[name], inputs.weibull_shape, model.source, chip.tj_max_c, **chip.cycles._asdict()
        )
        for name, chip in simulation.chips.items()
    }
    if inputs.model not in BASELESS_MODELS:
        curve, shape = _solder_curve(inputs), inputs.solder_weibull_shape
        under_each_chip = (
            wear(curve, shape, HUNGER, chip.case_max_c, slow=chip.case_cycles)
            for chip in simulation.chips.values()
        )
        parts["substrate_solder"] = max(under_each_chip, key=lambda part: part.damage)

    notes = [*_about_the_parts(inputs, parts), *simulation.notes, *_about_the_use(inputs)]
    if stated != own["switch"].failure_probability:
        notes.append(
            f"The model's Nf holds at {probability(own['switch'].failure_probability)} failures. "
            f"It is converted with an assumed Weibull shape of {inputs.weibull_shape:g}."
        )
    ordered = cautions_first(dict.fromkeys(notes))
    return Result(inputs, simulation, parts, settings, years_per_pass, ordered)


def _settings(chip: str, inputs: Inputs, simulation: Simulation) -> ModelSettings:
    """Return the model's settings for the switch or the diode."""
    rated_v = simulation.device.values["rated_voltage_v"]
    switch = inputs.chip or ("igbt-1700" if rated_v > 1200 else "igbt")
    return ModelSettings.checked(
        inputs.model_dump(include=set(ModelSettings.model_fields))
        | {
            "chip": "diode" if chip == "diode" else switch,
            "voltage_class_v": inputs.voltage_class_v or (None if inputs.chip else rated_v),
        }
    )


def _solder_curve(inputs: Inputs) -> Curve:
    c1, c2 = inputs.solder_c1, inputs.solder_c2
    mark: Mark = "assumed" if inputs.solder_is_illustrative else "yours"
    return Curve(
        equation=lambda swing_k, *_: substrate_solder(np.maximum(swing_k, 1e-9), c1, c2),
        failure_probability=inputs.solder_probability,
        tested=_SOLDER_TESTED,
        parameters=(
            Parameter("C1", c1, "", mark),
            Parameter("C2", c2, "", mark),
            Parameter("Failure probability", inputs.solder_probability, "", mark),
            Parameter("Weibull shape", inputs.solder_weibull_shape, "", "assumed"),
        ),
        notes=(Caution(f"{_ILLUSTRATIVE_SOLDER}."),) * inputs.solder_is_illustrative,
    )


def _cold_starts(inputs: Inputs, max_c: float, years_per_pass: float) -> dict[str, Cycles]:
    """Each heats for as long as the inverter then stays in use."""
    starts = inputs.or_usual("cold_starts_per_year")
    if not starts or inputs.cold_start_c >= max_c:
        return {}
    hours = inputs.or_usual("hours_per_year")
    if hours >= HOURS_PER_YEAR:
        raise InputError(
            "In continuous use there is no time to cool down. Lower the hours of use, or set the "
            "cold starts to 0.",
            "hours_per_year",
            "cold_starts_per_year",
        )
    row = inputs.cold_start_c, max_c, 3600 * hours / starts, starts * years_per_pass, np.nan
    return {"cold_start": Cycles(*np.array([row]).T)}


def _about_the_parts(inputs: Inputs, parts: dict[str, Wear]) -> list[str]:
    weakest = min(parts, key=lambda name: parts[name].life.years)
    notes = [*parts["switch"].life.notes]
    notes += [type(n)(f"Diode: {n}") for n in parts["diode"].life.notes if n not in notes]
    if "substrate_solder" not in parts:
        notes.append("The model describes a module with no baseplate, so no substrate solder.")
    elif inputs.solder_is_illustrative and parts["substrate_solder"].damage:
        decides = ", and they decide this answer" * (weakest == "substrate_solder")
        notes.insert(0, Caution(f"{_ILLUSTRATIVE_SOLDER}{decides}. Enter your module's."))

    for name, part in parts.items():
        if part.untested_share > 0:
            causes = "; ".join(f"{b}: {share(s)}" for b, s in part.untested_by_bound()[:3])
            text = (
                f"{share(part.untested_share)} of the {PARTS[name].lower()}'s damage comes from "
                f"outside the tested range ({causes})."
            )
            notable = name == weakest and part.untested_share > _NOTABLE_SHARE
            notes.append(Caution(text) if notable else text)
    return notes


def _about_the_use(inputs: Inputs) -> list[str]:
    hours, starts = inputs.or_usual("hours_per_year"), inputs.or_usual("cold_starts_per_year")
    if hours >= HOURS_PER_YEAR:
        return []
    if not starts:
        return ["With no cold starts, cooling down between uses counts only if the profile has it."]
    return [
        f"The profile runs {number(hours)} hours a year, in {number(starts)} uses of "
        f"{duration(3600 * hours / starts)} that each start from {inputs.cold_start_c:g} °C."
    ]
