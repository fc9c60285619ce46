"""The short help of each analysis: the flags that most people need, and an example."""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

from ..analyses import Analysis
from ..fields import specs
from .flags import flag_for
from .output import Written


class Usual(NamedTuple):
    inputs: str  # the names of the inputs and files, with spaces between
    example: str  # the arguments of a command that runs in a checkout


USUAL = {
    "budget": Usual(
        "preset target_years failure_probability parts vgs_v vds_v self_heating_k underfill",
        "--preset motor-drive --self-heating 40 --target-years 15",
    ),
    "power-cycling": Usual(
        "source column coolant_c foster model chip hours_per_year target_years failure_probability",
        "examples/synthetic_junction.csv --hours-per-year 3000",
    ),
    "inverter": Usual(
        "application example device choose dc_voltage_v switching_khz parallel_modules "
        "coolant_c hours_per_year target_years",
        "--application drive --example --switching-khz 10",
    ),
    "converter": Usual(
        "device choose vin_v vout_v frequency_khz inductance_uh rth_k_per_w weather "
        "enclosure_rise_k target_years",
        "--example --device EPC2204 --rth-k-per-w 15",
    ),
    "gan": Usual(
        "vgs_v vgs_peak_v gate_overshoot_duty vds_v vds_peak_v drain_overshoot_duty temperature_c "
        "frequency_khz target_years",
        "--vgs 5.5 --vgs-peak 6.6 --gate-overshoot-duty 0.01",
    ),
    "solder": Usual(
        "joint delta_t_k t_max_c cycles_per_day self_heating_k reference underfill target_years "
        "failure_probability",
        "--delta-t 72 --t-max 125 --underfill",
    ),
    "stencil": Usual(
        "thickness_um side part leads pads example target_standoff_um",
        "examples/synthetic_qfn.kicad_mod --thickness-um 125",
    ),
    "life-data": Usual(
        "rows life_unit fit use_stress use_temperature_c failure_probability target_life "
        "assumed_shape confidence",
        "examples/synthetic_life_test.csv --fit power-arrhenius --use-stress 40 "
        "--use-temperature-c 90",
    ),
    "qualify": Usual(
        "study phases swings target_years hours_per_year reliability confidence parts failures",
        "--phase 12000,100 --phase 3000,55 --swing 54750,70",
    ),
}


def shorten(command: Callable[..., None], analysis: Analysis) -> str:
    """Leave a command only its usual flags, to show its help. Return what to print below them.

    An analysis that is not listed above keeps all its flags.
    """
    name, described = analysis.name, specs(analysis.inputs)
    if name not in USUAL:
        return ""
    usual, signature = USUAL[name], inspect.signature(command)
    known = signature.parameters
    kept = [known["file"]] if "file" in known else []
    kept += [
        known[wanted].replace(annotation=flag_for(described[wanted], "Inputs"))
        if wanted in described
        else known[wanted]
        for wanted in usual.inputs.split()
    ]
    kept.append(known["outputs"].replace(annotation=Written | None))
    function: Any = command
    function.__signature__ = signature.replace(parameters=kept)
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in kept}
    return (
        f"Example:\n  wearout {name} {usual.example}\n\n"
        f"These are the usual flags. `wearout {name} --help-all` lists all of them."
    )
