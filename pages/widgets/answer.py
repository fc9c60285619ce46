"""Showing answers, notes, charts and refusals."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from core.messages import Caution, InputError
from core.models.provenance import MARKS, Parameter

_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Make text show as it is where Streamlit would read Markdown.

    Backslashes stop the markup. Addresses and emoji codes are found after those are removed, so an
    invisible joiner breaks them up.
    """
    text = re.sub(r"(:(?=\S)|@|www(?=\.))", rf"\1{_WORD_JOINER}", " ".join(text.splitlines()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {plain(line)}" for line in lines)


@contextmanager
def refusals() -> Iterator[None]:
    """Show a refused input as a message, and carry on below the block."""
    try:
        yield
    except InputError as error:
        st.error(plain(str(error)), icon=":material/error:")


def verdict(text: str, *, good: bool) -> None:
    """Say whether the target is met. Red boxes are kept for refused inputs."""
    badge = ":green-badge[:material/check: Met]" if good else ":red-badge[:material/close: Missed]"
    st.container(border=True).markdown(f"{badge} {plain(text)}")


def figures(values: Mapping[str, tuple[str, str]]) -> None:
    """Show a row of figures, given as label: (value, help)."""
    with st.container(horizontal=True, gap="large"):
        for label, (value, explanation) in values.items():
            st.metric(label, plain(value), help=explanation, width="content")


def cautions(notes: Iterable[str]) -> None:
    """Show the notes that may change the decision."""
    urgent = [note for note in notes if isinstance(note, Caution)]
    if urgent:
        text = bullets(urgent) if len(urgent) > 1 else plain(urgent[0])
        st.warning(text, icon=":material/warning:")


def remarks(notes: Iterable[str]) -> None:
    """Show the other notes, folded."""
    if others := [note for note in notes if not isinstance(note, Caution)]:
        with st.expander("Notes on this result"):
            st.markdown(bullets(others))


def chart(title: str, figure: go.Figure, caption: str = "") -> None:
    st.subheader(title, anchor=False)
    st.plotly_chart(figure, key=title, alt=title, config={"displaylogo": False})
    if caption:
        st.caption(plain(caption))


def parameters(constants: Iterable[Parameter]) -> None:
    """Show a model's constants, each with where it comes from."""
    rows = [
        (name, f"{value:.6g} {unit}".strip(), f"{mark}: {MARKS[mark]}")
        for name, value, unit, mark in constants
    ]
    table = pd.DataFrame(rows, columns=["Parameter", "Value", "Origin"]).map(plain)
    st.table(table, hide_index=True, border="horizontal")
