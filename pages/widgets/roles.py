"""Each role with a small plot of its column, and the columns that one click would take instead."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from core.readers import File, FileOptions, Table
from core.readers.sketch import Sketch, sketch_of, stand_ins

from .form import InputForm
from .memory import remembered
from .text import plain

_ACROSS = 4
_WIDTH, _HEIGHT = 240, 48
_TAKEN, _OTHER = "#2E8BC9", "#8A8F98"  # Both show on a light page and on a dark one.
Card = tuple[str, Sketch]


def role_cards(form: InputForm[Any], file: File, table: Table, guesses: Mapping[str, str]) -> None:
    """Draw a row for each role that a column of numbers plays."""
    taken = {
        name: form.values[name] or guesses.get(name)
        for name, spec in form.specs.items()
        if spec.ask.names_column and not spec.unmet(form.values)
    }
    if "step_s" in form.specs:  # A record's time is the axis of these plots.
        taken.pop("time_column", None)
    # The cards stay in their places, so that a second click takes back the first.
    mission = [form.values.get(name) for name in ("source", "application")]
    key = file.sha256, form.part(FileOptions), table.sheet, mission, list(taken)
    shown: dict[str, list[Card]] = remembered(f"{form.name}.roles", key, dict)
    for setting, name in taken.items():
        if setting not in shown or (name and name not in dict(shown[setting])):
            shown[setting] = _cards(table, setting, taken)
        if not (cards := shown[setting]):
            continue
        st.markdown(f"**{plain(form.specs[setting].title)}**")
        for place, (column, sketch) in zip(st.columns(_ACROSS), cards, strict=False):
            is_taken = column == name
            with place, st.container(border=True, gap=None):
                st.button(
                    plain(column),
                    key=f"{form.name}.role.{setting}.{column}",
                    help="This column is in use." if is_taken else "Use this column instead.",
                    on_click=form.set,
                    kwargs={setting: column},
                    type="primary" if is_taken else "secondary",
                    icon=":material/check:" if is_taken else None,
                    width="stretch",
                )
                st.image(_svg(sketch, _TAKEN if is_taken else _OTHER), width="stretch")
                st.caption(plain(sketch.extent))


def _cards(table: Table, setting: str, taken: Mapping[str, str | None]) -> list[Card]:
    own = [column for column in table.columns if column.name == taken[setting] and column.numeric]
    if not own and setting != "column":  # The main role is offered even while it is open.
        return []
    in_use = {name for name in taken.values() if name}
    others = stand_ins(table, own[0] if own else None, in_use, _ACROSS - len(own))
    return [(column.name, sketch) for column in (*own, *others) if (sketch := sketch_of(column))]


def _svg(sketch: Sketch, colour: str) -> str:
    points = " ".join(
        f"{x * _WIDTH:.1f},{_HEIGHT - 3 - y * (_HEIGHT - 12):.1f}" for x, y in sketch.points
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}"><polyline '
        f'points="{points}" fill="none" stroke="{colour}" stroke-width="1.5" '
        'stroke-linejoin="round"/></svg>'
    )
