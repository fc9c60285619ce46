"""The roles from which an inverter's phase current and output frequency follow."""

import math
from typing import Literal

from . import roles
from .guess import Role, Sign, measured, numbers_named
from .table import Table

CurrentSource = Literal["rms", "dq", "torque", "power"]
_NO_REFERENCE = r"^(?!.*\b(ref|cmd|set|target|demand|request\w*|lim\w*|max)\b).*"
_RPM = r"\brpm\b|\b[1ur] min\b|\bmin 1\b|drehzahl|\b(motor|rotor|shaft) speed"

MOTOR_SPEED = Role(
    "motor speed in rpm",
    (Sign(numbers_named(_RPM)),),
    possible=(-2e5, 2e5),
    scales=(("rpm", 1.0), ("min", 1.0), ("rad/s", 30 / math.pi)),
)
TORQUE = Role(
    "motor torque",
    (Sign(numbers_named(rf"{_NO_REFERENCE}(torque|drehmoment|\btrq\b)")),),
    possible=(-1e7, 1e7),
    scales=(("knm", 1e3), ("nm", 1.0), ("n·m", 1.0), ("n m", 1.0), ("n*m", 1.0), ("n.m", 1.0)),
)
AC_POWER = measured(
    "AC power",
    "power",
    r"\b(ac|active|real|grid|output) ?(power|leistung)|\bp ?ac\b|\bpower (ac|out)|wirkleistung",
    possible=(-1e9, 1e9),
    only_exact=True,
    never=r"reactive|apparent|\bdc\b|theoretical|energy",
)


def _on_axis(axis: str, letters: str, title: str) -> Role:
    """Its own test stands in for the usual one, which takes a column named ``id`` for a key."""
    pattern = rf"{_NO_REFERENCE}(\b[{letters}] ?s?{axis}\b|\b{axis}( axis)? {title})"
    quantity: Literal["current", "voltage"] = "current" if title == "current" else "voltage"
    return Role(f"{axis}-axis {title}", (Sign(numbers_named(pattern)),), quantity, (-1e5, 1e5))


D_CURRENT, Q_CURRENT = (_on_axis(axis, "i", "current") for axis in "dq")
D_VOLTAGE, Q_VOLTAGE = (_on_axis(axis, "uv", "voltage") for axis in "dq")


def source_of_current(table: Table) -> CurrentSource | None:
    """Return the surest of the ways to the phase current that a table's columns allow."""
    currents = filter(roles.PHASE_CURRENT.names, table.columns)
    if roles.PHASE_CURRENT.is_in(table) and not all(
        D_CURRENT.names(column) or Q_CURRENT.names(column) for column in currents
    ):
        return "rms"
    if D_CURRENT.is_in(table) and Q_CURRENT.is_in(table):
        return "dq"
    if TORQUE.is_in(table) and MOTOR_SPEED.is_in(table):
        return "torque"
    return "power" if AC_POWER.is_in(table) else None
