"""Widgets made from the description of an analysis's inputs."""

from collections.abc import Mapping, Sequence
from typing import Any, Generic, TypeVar

import pandas as pd
import streamlit as st

from core.fields import Form, Spec, specs

AnyForm = TypeVar("AnyForm", bound=Form)
Part = TypeVar("Part", bound=Form)


class InputForm(Generic[AnyForm]):
    """The inputs of one page.

    Their values live in the session, apart from the widgets: Streamlit forgets a widget that is
    hidden or on another page.
    """

    def __init__(self, page: str, form: type[AnyForm], **opening: Any) -> None:
        self.page, self.form, self.specs = page, form, specs(form)
        if page not in st.session_state:
            st.session_state[page] = form.checked(opening).model_dump()
        self.values: dict[str, Any] = st.session_state[page]

    def set(self, **values: Any) -> None:
        """Change inputs from code, before their widgets are drawn."""
        self.values.update(values)
        for name in values:
            st.session_state[f"{self.page}.{name}.revision"] = self._revision(name) + 1

    def reset(self, *groups: str) -> None:
        """Put the inputs of these groups back to their defaults."""
        self.set(**{n: spec.default for n, spec in self.specs.items() if spec.ask.group in groups})

    def part(self, form: type[Part], **overrides: Any) -> Part:
        """Return the checked inputs of a base class of the form. Hidden ones keep their default."""
        used = {
            n: self.values[n] for n in form.model_fields if not self.specs[n].unmet(self.values)
        }
        return form.checked(used | overrides)

    def inputs(self, **overrides: Any) -> AnyForm:
        return self.part(self.form, **overrides)

    def applying(self, group: str) -> list[str]:
        """Return the names of a group's inputs that apply now, in their order."""
        found = [
            s for s in self.specs.values() if s.ask.group == group and not s.unmet(self.values)
        ]
        return [spec.name for spec in sorted(found, key=lambda spec: not spec.ask.leads)]

    def section(self, group: str, *, folded: bool = False) -> None:
        """Draw a group under its heading, unless none of it applies."""
        if names := self.applying(group):
            with st.expander(group) if folded else st.container():
                if not folded:
                    st.subheader(group, anchor=False)
                self.show(*names)

    def show(
        self, *names: str, columns: Sequence[str] = (), guesses: Mapping[str, str] | None = None
    ) -> None:
        """Draw those of the inputs that apply. `guesses` says what a blank one turned out as."""
        for spec in (self.specs[name] for name in names):
            if spec.unmet(self.values):
                continue
            key = f"{self.page}.{spec.name}.{self._revision(spec.name)}"
            guess = (guesses or {}).get(spec.name)
            blank = f"{guess} (detected)" if guess else spec.ask.blank
            if spec.kind == "table":
                self._table(spec, key)
            else:
                self._single(spec, key, blank, columns)

    def _revision(self, name: str) -> int:
        return int(st.session_state.get(f"{self.page}.{name}.revision", 0))

    def _single(self, spec: Spec, key: str, blank: str, columns: Sequence[str]) -> None:
        percent = spec.ask.unit == "%"

        def store() -> None:
            typed = st.session_state[key]
            self.values[spec.name] = float(f"{typed / 100:.12g}") if percent and typed else typed

        value = self.values[spec.name]
        if key not in st.session_state:
            st.session_state[key] = float(f"{value * 100:.12g}") if percent and value else value
        common: dict[str, Any] = {"key": key, "help": spec.help, "on_change": store}
        optional = value is None or bool(spec.ask.blank)
        if spec.kind == "switch":
            st.checkbox(spec.title, **common)
        elif spec.kind == "choice" or spec.ask.names_column:
            labels = spec.ask.choices or {name: name for name in columns}
            st.selectbox(
                spec.title,
                list(labels),
                index=None if optional else 0,
                format_func=labels.__getitem__,
                placeholder=blank,
                **common,
            )
        elif spec.kind == "text":
            st.text_input(spec.title, placeholder=blank, **common)
        else:
            limits = _limits(spec, 100 if percent else 1)
            st.number_input(
                spec.title, value=None if optional else "min", placeholder=blank, **limits, **common
            )

    def _table(self, spec: Spec, key: str) -> None:
        # The editor keeps its edits against the rows it started from, so those must stay put.
        if key not in st.session_state:
            names = [column.name for column in spec.columns]
            start = pd.DataFrame(list(self.values[spec.name]), columns=names, dtype=float)
            st.session_state[f"{key}.start"] = start
        st.markdown(spec.title, help=spec.help)
        edited = st.data_editor(
            st.session_state[f"{key}.start"],
            key=key,
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            alt=spec.title,
            column_config={
                column.name: st.column_config.NumberColumn(column.title, format="%g")
                for column in spec.columns
            },
        )
        rows = edited.dropna(how="all").to_dict("records")
        self.values[spec.name] = [{k: v for k, v in row.items() if pd.notna(v)} for row in rows]


def _limits(spec: Spec, scale: float) -> dict[str, Any]:
    whole = spec.kind == "integer"
    kind = int if whole else float
    low, high = (None if bound is None else kind(f"{bound * scale:.12g}") for bound in spec.bounds)
    return {
        "min_value": low,
        "max_value": high,
        "step": kind(spec.ask.step or 1),
        "format": "%d" if whole else "%g",
    }
