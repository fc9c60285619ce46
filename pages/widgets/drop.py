"""A place to drop any file, which opens its answer on the right page."""

import streamlit as st

from core.messages import InputError
from core.readers import File
from core.readers.limits import Limits
from core.recognition import Recognised, Start, recognise

from .form import adapt_to_files
from .opening import announce, open_study
from .text import plain

_FOUND = "drop.found"  # what the last dropped files are, or why they were refused
_DROPS = "drop.count"


def _go(found: Recognised, start: Start) -> None:
    open_study(start.study)
    if not found.is_stored_study:
        adapt_to_files(start.study.analysis.name)
    announce(found.sentence)
    st.session_state.pop(_FOUND, None)
    st.session_state[_DROPS] += 1


def drop_zone(label: str, explanation: str | None = None) -> None:
    """Ask for any files. Where they could start several analyses, let the user choose."""
    uploads = st.file_uploader(
        label,
        key=f"drop.upload.{st.session_state.setdefault(_DROPS, 0)}",
        help=explanation,
        accept_multiple_files=True,
        max_upload_size=Limits.from_environment().file_mb,
        on_change=st.session_state.pop,
        args=(_FOUND, None),
    )
    if uploads and _FOUND not in st.session_state:
        try:
            with st.spinner("Reading the file"):
                st.session_state[_FOUND] = recognise([File(u.name, u.getvalue()) for u in uploads])
        except InputError as error:
            # The uploader is emptied, or these files would be refused again with the next drop.
            st.session_state[_FOUND] = str(error)
            st.session_state[_DROPS] += 1
            st.rerun()
    found = st.session_state.get(_FOUND)
    if isinstance(found, str):
        st.error(plain(found), icon=":material/error:")
    elif not (found and uploads):
        return
    elif len(found.starts) == 1:
        _go(found, found.starts[0])
        st.rerun()
    else:
        with st.container(border=True):
            st.markdown(plain(f"{found.sentence} What would you like to know?"))
            with st.container(horizontal=True):
                for place, start in enumerate(found.starts):
                    st.button(
                        start.question,
                        type="secondary" if place else "primary",
                        on_click=_go,
                        args=(found, start),
                    )
