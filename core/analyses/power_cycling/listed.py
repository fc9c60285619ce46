"""What a module's part number gives to power cycling, and what it leaves open."""

import math
from collections.abc import Iterator
from typing import Any

from ...messages import UPPER_BOUND, Caution, Doubt, InputError, Note, quoted
from ...models.power_cycling import MODELS
from ...parts import module_named

_CASE_TAU_S = 1.0  # assumed, as on the inverter


def module_figures(name: str, *, is_diode: bool) -> dict[str, Any]:
    """Return the chip, its ratings, and its network as far as the heat sink."""
    module = module_named(name)
    switch, values = module.sheets[0], {k: v for s in module.sheets for k, v in s.values.items()}
    is_sic, rated_v = switch.switch_type == "sic", values.get("rated_voltage_v")
    if is_sic and is_diode:
        raise InputError(f"{quoted(module.name)} is of SiC, so leave the chip blank.", "chip")
    element = "diode" if is_diode else "switch"
    if switch.is_discrete or not values.get(f"{element}_foster"):
        lack = "is a discrete part" if switch.is_discrete else f"has no network of its {element}"
        raise InputError(f"{quoted(module.name)} {lack}, so type its values instead.", "device")
    terms = list(values[f"{element}_foster"])
    if case_r := values.get(f"{element}_case_r_k_per_w"):
        terms.append({"r_k_per_w": case_r, "tau_s": _CASE_TAU_S})
    igbt = "igbt-1700" if (rated_v or 0) > 1200 else "igbt"
    rated = {"tj_rating_c": values.get("tj_rating_c"), "voltage_class_v": rated_v}
    return {
        "device": module.name,
        "device_source": module.source,
        "chip": "diode" if is_diode else "sic" if is_sic else igbt,
        "foster": terms,
        "device_r_k_per_w": sum(term["r_k_per_w"] for term in terms),
        **{key: value for key, value in rated.items() if value},
    }


def notes_on_the_part(inputs: Any) -> Iterator[Note]:
    if not inputs.device:
        return
    yield from inputs.source_notes()
    if MODELS[inputs.model].published:
        yield Caution(
            "not-the-makers-model", "The lifetime model is not the maker's own for this module."
        )
    total = sum(term.r_k_per_w for term in inputs.foster)
    if inputs.source == "power" and math.isclose(total, inputs.device_r_k_per_w or 0, rel_tol=1e-6):
        yield Doubt(
            "no-heat-sink",
            f"The network is that of {inputs.device} alone, and has no heat sink.",
            "Add the terms of your mounting and your heat sink.",
            factors=UPPER_BOUND,
            inputs=["foster"],
        )
