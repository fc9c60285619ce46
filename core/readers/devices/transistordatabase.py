"""A device in the JSON format of the transistordatabase project.

Its `c_th_vector` is never read: published files hold R/τ there, not τ/R.
"""

import json

import numpy as np

from ...messages import InputError, Note, quoted
from ...models.networks import fit_foster
from . import kinds
from .datasheet import (
    Datasheet,
    RthMismatch,
    SwitchType,
    Variable,
    foster_rows,
    gan_refusal,
    positive_pairs,
)
from .equivalents import ENERGIES, Record, equivalents
from .graphs import curves_of

_TYPES: dict[str, SwitchType] = {"IGBT": "igbt", "SiC-MOSFET": "sic", "MOSFET": "mosfet"}
_RTH_AGREES_WITHIN = 0.05


def read_transistordatabase(data: bytes, file_name: str) -> Datasheet:
    """Return all that the file gives. What it lacks is left out."""
    try:
        device = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{quoted(file_name)} is not valid JSON ({quoted(error)}). Export it again."
        ) from None
    try:
        with np.errstate(all="raise", under="ignore"):
            return _datasheet(device, file_name)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        what = f"it lacks {error}" if isinstance(error, KeyError) else "a value is malformed"
        raise InputError(
            f"{quoted(file_name)} is no usable transistordatabase file: {what}. Correct it, or "
            "type the datasheet values."
        ) from None


def _datasheet(device: Record, file_name: str) -> Datasheet:
    if kinds.is_gan(device["type"]):
        raise gan_refusal(file_name)
    if device["type"] not in _TYPES:
        raise InputError(
            f"{quoted(file_name)} describes a {quoted(device['type'])}. Give an IGBT or a MOSFET."
        )
    switch_type, chips = _TYPES[device["type"]], {name: device[name] for name in ENERGIES}
    values: Record = {"rated_voltage_v": device["v_abs_max"]}
    if ratings := [chip["t_j_max"] for chip in chips.values() if chip.get("t_j_max")]:
        values["tj_rating_c"] = min(ratings)
    if switch_type == "igbt":
        values |= equivalents(device)
    notes: list[Note] = []
    variables: list[Variable] = []
    mismatches: list[RthMismatch] = []
    curves = {}
    for name, chip in chips.items():
        own = _network(chip, name, file_name, mismatches)
        values |= {f"{name}_{key}": value for key, value in own.items()}
        found = curves_of(chip, name, switch_type, variables)
        if found.drop_v or found.energy_j:
            curves[name] = found
    values |= _interface(device, values, notes)
    is_discrete = _is_discrete(device)
    name = str(device.get("name") or file_name)
    return Datasheet(
        name,
        values,
        tuple(notes),
        switch_type,
        curves,
        tuple(variables),
        is_discrete,
        rth_mismatches=tuple(mismatches),
        rated_a=float(device.get("i_cont") or 0) or None,
    )


def _is_discrete(device: Record) -> bool:
    return kinds.is_discrete("housing", str(device.get("housing_type")))


def _network(chip: Record, name: str, file_name: str, mismatches: list[RthMismatch]) -> Record:
    foster = chip.get("thermal_foster") or {}
    if foster.get("r_th_vector") and foster.get("tau_vector"):
        what = f"the {name}'s r_th_vector and tau_vector"
        terms = positive_pairs(foster["r_th_vector"], foster["tau_vector"], what, file_name)
    elif foster.get("graph_t_rthjc"):
        points = np.array(foster["graph_t_rthjc"], dtype=np.float64)
        terms, _ = fit_foster(*points[:, (points > 0).all(axis=0)][:, :500])
    else:
        return {}
    total, stated = sum(r for r, _ in terms), foster.get("r_th_total")
    if stated and abs(total / stated - 1) > _RTH_AGREES_WITHIN:
        mismatches.append(RthMismatch(name, total, stated))
    return {"foster": foster_rows(terms)}


def _interface(device: Record, values: Record, notes: list[Note]) -> Record:
    """Return each chip's resistance from case to heat sink."""
    chips = [name for name in ENERGIES if name == "switch" or f"{name}_foster" in values]
    own = {f"{name}_case_r_k_per_w": device.get(f"r_th_{name}_cs") for name in chips}
    if all(own.values()):
        return own
    networks = [values.get(f"{name}_foster") for name in chips]
    if not device.get("r_th_cs") or not all(networks):
        return {}
    if _is_discrete(device):
        return dict.fromkeys(own, device["r_th_cs"])
    junction_r = [sum(row["r_k_per_w"] for row in rows or ()) for rows in networks]
    notes.append(
        Note(
            "interface-shared",
            "The device file gives the case-to-sink resistance of the whole module. It is taken "
            "for a half bridge, and shared out among the chips in the ratio of their own "
            "resistances.",
        )
    )
    ratio = 2 * device["r_th_cs"] * sum(1 / r for r in junction_r)
    return {name: ratio * r for name, r in zip(own, junction_r, strict=True)}
