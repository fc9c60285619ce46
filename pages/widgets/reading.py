"""The panel that shows how a file was read, with an override for every guess."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import streamlit as st

from core.messages import InputError
from core.readers import File, FileOptions, Table, TimeOptions
from core.readers.inspection import inspect_table
from core.readers.options import FILE_GROUP, TIME_GROUP
from core.readers.preview import preview

from .form import InputForm
from .memory import remembered
from .roles import role_cards
from .running import data_of
from .text import bullets, plain

_MOST_NOTES = 8


def reading_panel(
    form: InputForm[Any], file: File, guesses: Mapping[str, str], *groups: str, opened: bool
) -> None:
    """Show the file as it was understood, with an override for every guess."""
    try:
        table = data_of(form, file)
    except InputError:  # The page has shown why. The overrides may be the way out.
        table = None
    with st.expander("How we read your file", expanded=opened):
        if table:
            whole = table
            table = next((s for s in whole.each_sheet if s.sheet == guesses.get("sheet")), whole)
            role_cards(form, file, table, guesses)
            guesses = {"sheet": table.sheet, **guesses}
            with suppress(InputError):  # A time that cannot be read has been refused above.
                _findings(form, file, table)
            st.dataframe(preview(table), hide_index=True, placeholder="")
        shown = [g for g in ((*groups, TIME_GROUP) if table else ()) if form.applying(g)]
        shown.append(FILE_GROUP)
        for column, group in zip(st.columns(max(3, len(shown))), shown, strict=False):
            with column:
                st.markdown(f"**{plain(group)}**")
                for name in form.applying(group):
                    if (
                        name == "sheet"
                        and table
                        and len(table.sheets) < 2
                        and not form.values[name]
                    ):
                        continue
                    if not form.specs[name].ask.leads:
                        names = (
                            () if not table else table.sheets if name == "sheet" else table.names
                        )
                        form.show(name, columns=names, guesses=guesses)


def _findings(form: InputForm[Any], file: File, table: Table) -> None:
    time = form.part(TimeOptions) if issubclass(form.form, TimeOptions) else None
    key = file.sha256, form.part(FileOptions), time, table.sheet
    found = remembered(f"{form.name}.inspection", key, lambda: inspect_table(table, time))
    st.markdown(bullets([found.sentence(), *found.notes[:_MOST_NOTES]]))
