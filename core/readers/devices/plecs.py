"""A PLECS thermal description: the losses and the thermal network of a switch, a diode or both."""

from collections import Counter
from functools import partial
from typing import Any, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np

from ...messages import InputError, quoted
from ...models.networks import Terms, foster_from_cauer
from ...quantities import Floats, number
from . import kinds
from .datasheet import (
    Curves,
    Datasheet,
    Reach,
    Setting,
    SwitchType,
    Variable,
    foster_rows,
    gan_refusal,
    positive_pairs,
)
from .plecs_tables import GATE_STATES, PlecsLoss, custom_tables, loss_of, variables_of

_ELEMENTS = {"Foster": ("RTauElement", "Tau"), "Cauer": ("RCElement", "C")}
_LOSSES = ("TurnOnLoss", "TurnOffLoss", "ConductionLoss")
_LONGEST_EDGE_S = 5e-6  # E/(v·i), assumed. Slow high-voltage IGBTs have about 1 µs.
_DEEPEST, _MOST_CHIPS = 30, 100
_REVERSE_FROM_V = 20  # Some vendors pad their axes with −10 V.


def read_plecs(data: bytes, file_name: str) -> Datasheet:
    """Return all that the file gives. It holds no rating and no resistance from case to sink."""
    root = _parsed(data, file_name)
    values: dict[str, Any] = {}
    curves: dict[str, Curves] = {}
    variables: dict[str, Variable] = {}
    packages = list(root.iter("Package")) or [root]
    name = " ".join(packages[0].get("partnumber", "").split())
    texts = packages[0].get("vendor", ""), *(line.text or "" for line in root.iter("Line"))
    switch_type: SwitchType | None = None
    for package in packages:
        kind = package.get("class", "IGBT").lower()
        if kinds.is_gan(name, kind, texts[0]) or (
            kinds.is_gan(name, *texts) and not kinds.is_sic(name, *texts)
        ):
            raise gan_refusal(file_name)
        if not any(known in kind for known in ("igbt", "mosfet", "diode")) or "thyristor" in kind:
            raise InputError(
                f"{quoted(file_name)} describes a {quoted(package.get('class'))}. Give an IGBT, a "
                "MOSFET or a diode."
            )
        own = "switch" if "igbt" in kind or "mosfet" in kind else "diode"
        if own == "switch" and not switch_type:
            is_sic = kinds.is_sic(name, *texts)
            switch_type = "igbt" if "igbt" in kind else "mosfet" if is_sic is False else "sic"
        try:
            curves = _curves(package, kind, variables) | curves
        except InputError as error:
            raise InputError(f"In {quoted(file_name)}, {error}. Correct the file.") from None
        # A package that holds both chips lists the switch first.
        for chip, branch in zip((own, "diode"), package.iter("Branch"), strict=False):
            if f"{chip}_foster" not in values and len(branch):
                values[f"{chip}_foster"] = foster_rows(_terms(branch, file_name))
    if not values and not curves:
        raise InputError(
            f"{quoted(file_name)} has no thermal Branch and no losses. Give a PLECS thermal "
            "description."
        )
    return Datasheet(
        name or file_name,
        values,
        (),
        switch_type,
        curves,
        tuple(variables.values()),
        kinds.is_discrete(name, *texts),
        has_sic_diode=not switch_type and bool(kinds.is_sic(name, *texts)),
        is_one_die=len(packages) == 1 and len(curves) == 2 and "diode_foster" not in values,
        sic_is_assumed=switch_type == "sic" and kinds.is_sic(name, *texts) is None,
    )


def _curves(package: Element, kind: str, used: dict[str, Variable]) -> dict[str, Curves]:
    """Return the curves of a package, and add the variables that they take to `used`."""
    tables, declared = custom_tables(package), variables_of(package)
    found: dict[str, Curves] = {}
    for data in package.iter("SemiconductorData"):
        losses = {
            element.tag + ("Off" if element.get("gate") == "off" else ""): loss
            for element in data
            if element.tag in _LOSSES and not (loss := loss_of(element, tables, declared)).is_empty
        }
        for loss in losses.values():
            used |= loss.variables
            _check_scale(loss)
        own = data.get("type", kind).lower()
        if "igbt" in own or "mosfet" in own:
            found = _of_a_switch(losses, own) | found
        else:
            found["diode"] = _of_a_diode(losses)
    return {chip: own for chip, own in found.items() if own.drop_v or own.energy_j}


def _check_scale(loss: PlecsLoss) -> None:
    if loss.table and len(loss.table.axes) == 3 and not loss.formula:
        most_j = float(loss.table.values.max())
        current_a, voltage_v = (float(np.abs(axis).max()) for axis in loss.table.axes[:2])
        if most_j > _LONGEST_EDGE_S * current_a * voltage_v > 0:
            raise InputError(
                f"the {loss.tag} reaches {number(most_j)} J, which no chip loses at "
                f"{current_a:g} A: its scale may stand for millijoules"
            )


def _edges(losses: dict[str, PlecsLoss]) -> list[PlecsLoss]:
    return [losses[tag] for tag in ("TurnOnLoss", "TurnOffLoss") if tag in losses]


def _reach(losses: list[PlecsLoss]) -> Reach:
    current_a, voltage_v, lowest_c, highest_c = zip(
        Reach(), *(x.reach for x in losses), strict=True
    )
    return Reach(min(current_a), min(voltage_v), max(lowest_c), min(highest_c))


def _drop_v(
    loss: PlecsLoss, sign: int, gate: float, setting: Setting, i: Floats, v: Floats, tj_c: Floats
) -> Floats:
    drop_v = loss.at(setting, sign * i, 0.0, tj_c, gate=gate)
    return np.abs(drop_v) if sign < 0 else np.maximum(drop_v, 0)


def _energy_j(
    edges: list[PlecsLoss], sign: int, setting: Setting, i: Floats, v: Floats, tj_c: Floats
) -> Floats:
    each = (np.maximum(loss.at(setting, sign * i, v, tj_c), 0) for loss in edges)
    return sum(each, np.zeros(()))


def _switching_j(
    edges: list[PlecsLoss], setting: Setting, i: Floats, v: Floats, tj_c: Floats
) -> Floats:
    edges = [loss.without_negative_energy(setting, i, v) for loss in edges]
    return _energy_j(edges, 1, setting, i, v, tj_c)


def _recovery_j(
    edges: list[PlecsLoss], sign: int, setting: Setting, i: Floats, v: Floats, tj_c: Floats
) -> Floats:
    """Files differ in the sign that they give a diode's blocking voltage."""
    setting = setting._replace(
        gate_off_ohm=setting.gate_on_ohm
    )  # It recovers as a switch turns on.
    total = np.zeros(())
    for loss in edges:
        own = _energy_j([loss], sign, setting, i, v, tj_c)
        axes = loss.axes("v")
        if any(axis[0] < -_REVERSE_FROM_V for axis in axes) or (sign > 0 and not axes):
            own = np.maximum(own, _energy_j([loss], sign, setting, i, -v, tj_c))
        total = total + own
    return total


def _has_reverse(loss: PlecsLoss) -> bool:
    axes = loss.axes("i")
    return any(axis[0] < 0 for axis in axes) if axes else True


def _of_a_diode(losses: dict[str, PlecsLoss]) -> Curves:
    drop, edges = losses.get("ConductionLoss"), _edges(losses)
    return Curves(
        drop and partial(_drop_v, drop, 1, 1.0),
        partial(_recovery_j, edges, 1) if drop or edges else None,  # A Schottky diode has none.
        drop_reach=_reach([drop] if drop else []),
        energy_reach=_reach(edges),
    )


def _of_a_switch(losses: dict[str, PlecsLoss], kind: str) -> dict[str, Curves]:
    """Return the switch, and the diode that the same element has at negative current."""
    on, off, edges = losses.get("ConductionLoss"), losses.get("ConductionLossOff"), _edges(losses)
    switch = Curves(
        on and partial(_drop_v, on, 1, 1.0),
        partial(_switching_j, edges) if edges else None,
        drop_reach=_reach([on] if on else []),
        energy_reach=_reach(edges),
    )
    if on and "mosfet" in kind:  # A channel without a curve in reverse is taken as symmetric.
        sign = -1 if on.axes("i") and _has_reverse(on) else 1
        switch = switch._replace(reverse_drop_v=partial(_drop_v, on, sign, 1.0))
    if "diode" not in kind:
        return {"switch": switch}
    if on and not off:
        knows_the_gate = on.formula and not on.formula.names.isdisjoint(GATE_STATES)
        off = on if knows_the_gate or ("igbt" in kind and _has_reverse(on)) else None
    recovering = [loss for loss in edges if _has_reverse(loss) or not loss.table]
    diode = Curves(
        off and partial(_drop_v, off, -1 if _has_reverse(off) else 1, 0.0),
        partial(_recovery_j, recovering, -1),
        drop_reach=_reach([off] if off else []),
    )
    return {"switch": switch, "diode": diode}


def _terms(branch: Element, file_name: str) -> Terms:
    kind = branch.get("type", "")
    if kind not in _ELEMENTS:
        raise InputError(
            f"{quoted(file_name)} has a Branch of type {quoted(kind)}. Give a Foster or Cauer one."
        )
    tag, second = _ELEMENTS[kind]
    columns = ([element.get(key) for element in branch.iter(tag)] for key in ("R", second))
    r, others = columns
    pairs = positive_pairs(r, others, f"R and {second} of the {tag}s", file_name)
    return pairs if kind == "Foster" else foster_from_cauer(*zip(*pairs, strict=True))


def _parsed(data: bytes, file_name: str) -> Element:
    """Parse without namespaces. Entities need a document type, so refusing that bars them all."""

    def refuse(*_: object) -> NoReturn:
        raise InputError(
            f"{quoted(file_name)} declares a document type, as no PLECS file does. Remove it."
        )

    def start(tag: str, keys: dict[str, str]) -> None:
        path.append(name := tag.rpartition(":")[2])
        seen[name] += 1
        if len(path) > _DEEPEST or max(seen["Package"], seen["SemiconductorData"]) > _MOST_CHIPS:
            raise InputError(
                f"{quoted(file_name)} has more packages or levels than a PLECS file has. Give the "
                "thermal description of one part."
            )
        builder.start(name, keys)

    path: list[str] = []
    seen: Counter[str] = Counter()
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = start
    parser.CharacterDataHandler = builder.data
    parser.EndElementHandler = lambda _: builder.end(path.pop())
    try:
        parser.Parse(data, True)
    except InputError:
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:  # The last two: its encoding.
        raise InputError(
            f"{quoted(file_name)} is not well-formed XML ({quoted(error)}). Export it again."
        ) from None
    return builder.close()
