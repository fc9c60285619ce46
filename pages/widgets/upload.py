"""A page's uploaded file, and the panel that shows how it was read."""

import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

import streamlit as st

from core.messages import InputError
from core.quantities import rows
from core.readers import FileOptions, Table, read_table
from core.readers.options import FILE_GROUP, TIME_GROUP
from core.readers.preview import preview

from .answer import plain
from .form import InputForm
from .memory import forget, remembered


class Upload(NamedTuple):
    name: str
    data: bytes
    digest: str


def uploaded(form: InputForm[Any], label: str, *groups: str) -> Upload | None:
    """Ask for a file, and return the one in use.

    It is kept in the session, because the uploader drops it on a change of page. A new file clears
    the inputs that described the last one: its reading options, and `groups`.
    """
    slot = f"{form.page}.upload"
    key = f"{slot}.{st.session_state.setdefault(f'{slot}.count', 0)}"

    def replace(upload: Upload | None) -> None:
        st.session_state[slot] = upload
        st.session_state[f"{slot}.count"] += 1
        form.reset(FILE_GROUP, TIME_GROUP, *groups)
        forget(form.page)

    def take() -> None:
        if (file := st.session_state[key]) is not None:
            data = file.getvalue()
            replace(Upload(file.name, data, hashlib.sha256(data).hexdigest()))

    # No list of types: the content decides, and instruments write .CSV, .dat or nothing.
    st.file_uploader(label, key=key, on_change=take)
    upload: Upload | None = st.session_state.get(slot)
    if upload:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.text(upload.name, width="stretch", wrap=False)
            st.button("Remove", on_click=replace, args=(None,), icon=":material/close:")
    return upload


def table_of(form: InputForm[Any], upload: Upload) -> Table:
    """Read the file, once for each set of options."""
    options = form.part(FileOptions)
    return remembered(
        f"{form.page}.table",
        (upload.digest, options),
        lambda: read_table(upload.data, options, name=upload.name),
    )


def reading_panel(
    form: InputForm[Any], upload: Upload, guesses: Mapping[str, str], *groups: str, opened: bool
) -> None:
    """Show the file as it was understood, with an override for every guess."""
    try:
        table = table_of(form, upload)
    except InputError:  # The page has shown why. The overrides may be the way out.
        table = None
    with st.expander("How we read your file", expanded=opened):
        if table:
            st.text(f"{rows(len(table))} of {table.format}.")
            st.dataframe(preview(table), hide_index=True, placeholder="")
        shown = (*groups, TIME_GROUP, FILE_GROUP) if table else (FILE_GROUP,)
        for column, group in zip(st.columns(3), shown, strict=False):
            with column:
                st.markdown(f"**{plain(group)}**")
                names = [name for name in form.applying(group) if not form.specs[name].ask.leads]
                form.show(*names, columns=table.names if table else (), guesses=guesses)
