"""The doubts that come from what a device's files lack, or from what kind of part it is."""

import math
from collections.abc import Iterator
from typing import Any

from ....messages import ANY_LIFE, LOWER_BOUND, UPPER_BOUND, Caution, Doubt, Note, quoted
from ....models.power_cycling import MODELS
from ....models.power_cycling.semikron import THICKNESS_FACTORS
from ....quantities import number, share
from ....readers.devices.datasheet import RthMismatch
from ..device import Device
from ..device_values import LINE
from ..result import Result

# Some tables run on to the rating itself, and no DC link may come so near it. Both are assumed.
_TESTED_SHARE, _LOWEST_RATING_C = 0.8, 125
_SIC_FACTOR_UP_TO_V = 1200
# How far Rth(c-s) is moved, to try whether it decides: to twice or half of what is assumed, and for
# a discrete part up to that of an insulating pad. All are assumed.
_CASE_FACTOR, _PAD_K_PER_W = 2.0, 3.0
_BODY_DIODE_V = {"sic": 5.0, "mosfet": 1.2}  # assumed, and at the high end


def device_doubts(result: Result) -> Iterator[Note]:
    for device in result.simulation.leg.distinct:
        is_first = device is result.simulation.device and not result.is_compared
        where = "" if is_first else ", among the values by part number"
        yield from _ratings(result, device, where)
        yield from _case_to_sink(result, device, where)
        yield from _dead_time(result, device)
        yield from _outside_the_model(result, device)


def file_doubts(result: Result) -> Iterator[Note]:
    """Yield what the files leave open about a chip's material or its thermal resistance."""
    for device in result.simulation.leg.distinct:
        if device.sic_is_assumed:
            text = (
                "The file does not say what the MOSFET is made of. It is taken as SiC, which lasts "
                "a third as long as silicon."
            )
            advice, as_silicon = "Choose the switch type.", (1 / THICKNESS_FACTORS["sic"],)
            if result.inputs.chip:
                yield Caution("sic-assumed", text)
            else:
                yield Doubt("illustrative-device", text, advice, factors=as_silicon)
        for mismatch in device.rth_mismatches:
            yield _rth_mismatch(result, device, mismatch)


def _rth_mismatch(result: Result, device: Device, mismatch: RthMismatch) -> Doubt:
    chip, total, stated = mismatch
    name, factor, tries = f"{chip}_foster", stated / total, {}
    is_first = device is result.simulation.device
    if is_first and result.can_try and result.inputs.network_form == "foster":
        rows = [row | {"r_k_per_w": factor * row["r_k_per_w"]} for row in device.values[name]]
        tries = {"With the stated resistance": {name: rows}}
    factors = () if tries else UPPER_BOUND if factor > 1 else LOWER_BOUND
    text = (
        f"The device file's Foster terms of the {chip} add up to {number(total)} K/W, but it "
        f"states {number(stated)} K/W, {share(abs(factor - 1))} {'less' if factor < 1 else 'more'}."
    )
    advice = "Type the datasheet's terms."
    if not is_first or result.is_compared:  # Typed terms describe the first device.
        text, advice = f"{quoted(device.name)}: {text}", "Correct the file from its datasheet."
    return Doubt(
        "rth-mismatch", text, advice, tries=tries, factors=factors, chip=chip, factor=factor
    )


def _chips_of(result: Result, device: Device) -> list[str]:
    return [name for name, own in result.simulation.leg.devices.items() if own is device]


def _ratings(result: Result, device: Device, where: str) -> Iterator[Note]:
    simulation, names = result.simulation, _chips_of(result, device)
    blocks = max(chip.position.blocks for chip in simulation.inverter.chips if chip.name in names)
    needed = {
        "rated_voltage_v": ("voltage", f"{number(blocks * simulation.dc_voltage_v)} V"),
        "tj_rating_c": (
            "junction temperature",
            f"{number(max(map(result.max_c.__getitem__, names)))} °C",
        ),
    }
    # A part is rated for the voltages at which its losses were measured, and any part for 125 °C.
    tested_v = [own.voltage_v for own in device.reaches.values() if math.isfinite(own.voltage_v)]
    is_evident = {
        "rated_voltage_v": blocks * simulation.dc_voltage_v
        <= _TESTED_SHARE * max(tested_v, default=0),
        "tj_rating_c": max(map(result.max_c.__getitem__, names)) <= _LOWEST_RATING_C,
    }
    if missing := [n for n in needed if n not in device.values and not is_evident[n]]:
        what, values = (" and ".join(own) for own in zip(*map(needed.get, missing), strict=True))
        yield Doubt(
            "unrated",
            f"Nothing says what {quoted(device.name)} is rated for, and it has to stand {values}.",
            f"Type its rated {what}{where}.",
            factors=UPPER_BOUND,
            inputs=missing,
        )


def _case_to_sink(result: Result, device: Device, where: str) -> Iterator[Note]:
    if not device.assumed_cases:
        return
    tried: dict[str, Any] = {}
    for die in device.assumed_cases:
        assumed = device.case(die)[0]
        most = min(max(_CASE_FACTOR * assumed, _PAD_K_PER_W * device.is_discrete), 100)
        tried[f"{die}_case_r_k_per_w"] = (
            most if result.assessment.passes else max(assumed / _CASE_FACTOR, 1e-5)
        )
    first = next(iter(tried))
    words = f"With {number(tried[first])} K/W"
    if device is not result.simulation.device:
        changes = {"part_values": (*result.inputs.part_values, {"part": device.name, **tried})}
    else:
        changes = tried
    yield Doubt(
        "illustrative-device",
        f"{quoted(device.name)} comes with no resistance from case to heat sink, so "
        f"{number(device.values[first])} K/W is assumed.",
        f"Type that of your mounting{where}.",
        tries={words: changes} if result.can_try else {},
        factors=() if result.can_try else ANY_LIFE,
        inputs=list(tried),
    )


def _dead_time(result: Result, device: Device) -> Iterator[Note]:
    if device.switch_type == "igbt":
        return
    if not result.inputs.dead_time_ns:
        yield Note("no-dead-time", "No dead time is given, so the body diodes never conduct.")
    elif not device.knows_its_body_diode:
        volts = _BODY_DIODE_V[device.switch_type]
        line = dict(zip((f"diode_{name}" for name in LINE), (volts, volts, 0, 0), strict=True))
        can_try = result.can_try and device is result.simulation.device
        yield Doubt(
            "illustrative-device",
            f"{quoted(device.name)} has no curve for its body diode, so the channel's lower "
            "voltage stands in during the dead times.",
            "Add the diode's file, or type its threshold and slope resistance.",
            tries={f"With {volts:g} V": line} if can_try else {},
            factors=() if can_try else UPPER_BOUND,
            inputs=list(line),
        )


def _outside_the_model(result: Result, device: Device) -> Iterator[Note]:
    model, name = MODELS[result.inputs.model], quoted(device.name)
    if not model.published:
        return
    chips = tuple(_chips_of(result, device))
    sic = tuple(chip for chip in chips if result.chip_kinds[chip] == "sic")
    custom = "Choose the custom curve, and enter your vendor's power-cycling results."
    if device.is_discrete:
        text = f"{name} is a discrete part, and the published lifetime models describe modules."
        yield Doubt(
            "outside-model", text, custom, factors=ANY_LIFE, mechanisms=chips, cause="discrete"
        )
    elif sic and "sic" not in model.chips:
        text = f"This model has no factor for SiC, and would give {name} the life of silicon."
        advice = "Choose one of Semikron's models, or the custom curve."
        yield Doubt("outside-model", text, advice, factors=UPPER_BOUND, mechanisms=sic, cause="sic")
    elif sic and device.values.get("rated_voltage_v", 0) > _SIC_FACTOR_UP_TO_V:
        text = (
            f"The factor for SiC holds up to {_SIC_FACTOR_UP_TO_V} V, and {name} is a thicker chip."
        )
        yield Doubt(
            "outside-model", text, custom, factors=UPPER_BOUND, mechanisms=sic, cause="voltage"
        )
    elif device.switch_type == "mosfet":
        text = "The lifetime models have no factor for a silicon MOSFET. It is taken as an IGBT."
        yield Note("mosfet-as-igbt", text)
