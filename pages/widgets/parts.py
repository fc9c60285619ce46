"""Choosing a part by its number, and taking one from a shortlist."""

from collections.abc import Callable, Sequence

import streamlit as st

from core.analyses.comparison import Compared, least_loss, ranked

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
