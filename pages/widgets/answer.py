"""Showing an answer, its cautions, and refusals."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st

from core.analyses import Answer
from core.messages import Caution, InputError

from .text import bullets, plain

_BADGES = {
    True: ":green-badge[:material/check: Met] ",
    False: ":red-badge[:material/close: Missed] ",
    None: "",
}


@contextmanager
def refusals() -> Iterator[None]:
    """Show a refused input as a message, and carry on below the block."""
    try:
        yield
    except InputError as error:
        st.error(plain(str(error)), icon=":material/error:")


def summary(result: Answer) -> None:
    """The answer, and what to know before trusting it. Red boxes are kept for refused inputs."""
    st.header(plain(result.headline()), anchor=False)
    st.caption(plain(result.subject()))
    with st.container(horizontal=True, gap="medium"):
        for label, text, explanation in result.key_figures():
            st.metric(plain(label), plain(text), help=plain(explanation) or None, width="content")
    if verdict := result.verdict():
        st.container(border=True).markdown(_BADGES[result.meets_target] + plain(verdict))
    cautions(result.notes)


def cautions(notes: Iterable[str]) -> None:
    """Show the notes that may change the decision."""
    urgent = [note for note in notes if isinstance(note, Caution)]
    if urgent:
        text = bullets(urgent) if len(urgent) > 1 else plain(urgent[0])
        st.warning(text, icon=":material/warning:")
