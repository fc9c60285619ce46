"""Choosing a part by its number, and taking one from a shortlist."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import streamlit as st

from core.analyses.comparison import Compared, least_loss, ranked
from core.analyses.listed import ListedPart
from core.messages import InputError
from core.parts import modules, transistors

from .form import InputForm
from .text import plain

_MOST_BUTTONS = 3


def offer_parts(parts: Sequence[Compared], take: Callable[[str], None]) -> None:
    """Offer the best of a shortlist as buttons, and all others in a menu."""
    order = [own for own in ranked(parts) if own.result]
    if not order:
        return
    best = [own.name for own in (order[0], least_loss(parts), *order[1:]) if own]
    names = list(dict.fromkeys(best))
    with st.container(horizontal=True):
        for place, name in enumerate(names[:_MOST_BUTTONS]):
            label = plain(f"Use {name}")
            st.button(label, type="secondary" if place else "primary", on_click=take, args=(name,))
        if others := names[_MOST_BUTTONS:]:
            with st.popover("Use another"):
                for name in others:
                    st.button(plain(name), type="tertiary", on_click=take, args=(name,))


def use_part(form: InputForm[Any], name: str | None, **others: Any) -> None:
    """Put a listed part's figures among the inputs, or with no name take the last one's out."""
    figures = form.form.figures_of(name, form.values) if name else {}
    earlier: dict[str, Any] = dict.fromkeys(ListedPart.model_fields)
    if form.values["device"]:
        with suppress(InputError):  # A study may name a part that this host does not list.
            earlier |= form.form.figures_of(form.values["device"], form.values)
    defaults = form.form.model_construct().model_dump()
    form.set(**{key: defaults[key] for key in earlier} | figures | others)


def part_number(form: InputForm[Any], labels: Mapping[str, str], blank: str) -> None:
    """Ask for a part among those with these labels. Its figures then stand in their own fields."""
    key, name = f"{form.name}.device.{form.revision('device')}", form.values["device"]
    options = {name: name, **labels} if name and name not in labels else labels

    def take() -> None:
        others = {"choose": False} if "choose" in form.specs else {}
        try:
            use_part(form, st.session_state[key], accept=(), **others)
        except InputError as error:
            form.set(device=name)
            st.toast(plain(str(error)), icon=":material/error:")

    if name:
        st.session_state[key] = name
    st.selectbox(
        form.specs["device"].title,
        list(options),
        index=None,
        format_func=options.__getitem__,
        key=key,
        help="Type to search. The part's figures fill in their fields, where you may change them.",
        on_change=take,
        placeholder=blank,
    )


def transistor_number(form: InputForm[Any], blank: str = "Search EPC's transistors") -> None:
    labels = {
        name: f"{name}, {part.rated_v:g} V, {part.rated_a:g} A, {part.package}"
        for name, part in transistors().items()
    }
    part_number(form, labels, blank)


def module_labels() -> dict[str, str]:
    """Return each module's number with its ratings."""
    labels = {}
    for name, module in modules().items():
        sheet = module.sheets[0]
        ratings = {"V": sheet.values.get("rated_voltage_v"), "A": sheet.rated_a}
        figures = [f"{value:g} {unit}" for unit, value in ratings.items() if value]
        labels[name] = ", ".join([name, *figures, *["SiC"] * (sheet.switch_type == "sic")])
    return labels


def module_number(form: InputForm[Any]) -> None:
    """Ask for a module. Its network follows a change between its switch and its diode."""
    key, now = f"{form.name}.is diode", form.values["chip"] == "diode"
    before, st.session_state[key] = st.session_state.get(key, now), now
    part_number(form, module_labels(), "Search the listed modules")
    if form.values["device"] and now != before and not form.received:
        figures = form.form.figures_of(form.values["device"], form.values)
        form.set(**{name: figures[name] for name in ("foster", "device_r_k_per_w")})
