"""The power-cycling page, when it starts from junction temperatures, losses or load cycles."""

from functools import partial

import streamlit as st

from core.analyses.analysis import table_as_told
from core.analyses.power_cycling import (
    ANALYSIS,
    Inputs,
    Mission,
    MissionInputs,
    Result,
    evaluate,
    prepare,
)
from core.analyses.power_cycling.inputs import (
    COLUMN_GROUP,
    COUNTING_GROUP,
    TARGET_GROUP,
    THERMAL_GROUP,
)
from core.analyses.power_cycling.mission import guesses, likely_source
from core.analyses.power_cycling.tables import TEMPLATES
from core.figures.panels import Listing
from core.models.power_cycling import MODELS
from core.models.power_cycling.settings import MODEL_GROUP, SCATTER_GROUP, WIRE_GROUP
from core.readers import File
from core.sharing.fleet import side_by_side

from .answer import refusals, summary
from .details import details, panels
from .form import InputForm
from .memory import remembered
from .text import plain
from .upload import reading_panel, table_of, template, uploaded


def show() -> None:
    """Draw the sidebar and the main area."""
    form = InputForm(ANALYSIS, Inputs, example="traction", all_models=True)
    with st.sidebar:
        st.subheader("Mission", anchor=False)
        source_place = st.container()
        file = None
        if form.values["source"] != "cycles":
            file = uploaded(form, "Your profile", COLUMN_GROUP, compare=True)
        column_place = st.container()
    files = form.files if file else {}

    answer_place = st.container()
    table, result = None, None
    if file:
        with answer_place, refusals():
            table = table_of(form, file)
            if form.is_new(file):
                form.set(source=likely_source(table, form.values["source"]))
    with source_place:
        form.show("source")
    with st.sidebar:
        _other_inputs(form, with_example=not file)
    form.show("load_cycles")  # Too wide for the sidebar.

    if table or not file:
        with answer_place, refusals():
            with st.spinner("Counting cycles"):
                result = _analysed(form, file)
            summary(result)
    if len(files) > 1:
        with answer_place, st.spinner("Comparing"):
            in_order = sorted(files.values(), key=lambda other: other is not file)
            compared = side_by_side(in_order, partial(_analysed, form))
            panels([[Listing("All files, with the same inputs", compared)]])

    if file:
        guessed = guesses(result.mission) if result else {}
        if table:
            with column_place:
                form.show("column", columns=table.names, guesses=guessed)
        reading_panel(form, file, guessed, COLUMN_GROUP, opened=result is None)
    if result:
        details(ANALYSIS, result, files)


def _other_inputs(form: InputForm[Inputs], *, with_example: bool) -> None:
    if with_example:
        form.show("example")
    if form.values["source"] in TEMPLATES:
        template(TEMPLATES[form.values["source"]], "profile")
    form.section(THERMAL_GROUP)
    form.section(MODEL_GROUP)
    st.caption(plain(MODELS[form.values["model"]].scope))
    form.section(TARGET_GROUP)
    for group in (COUNTING_GROUP, WIRE_GROUP, SCATTER_GROUP):
        form.section(group, folded=True)


def _analysed(form: InputForm[Inputs], file: File | None) -> Result:
    """Count again only when the mission has changed, and evaluate only when anything has."""
    own_file = {"example": None} if file else {}
    counted, inputs = form.part(MissionInputs, **own_file), form.inputs(**own_file)

    def count() -> Mission:
        if file is None:
            return prepare(counted)
        is_shown = file is form.files[ANALYSIS.main_slot]  # Only its table is worth keeping.
        return prepare(counted, table_of(form, file) if is_shown else table_as_told(file, counted))

    slot = f"{form.name}.{file and (file.sha256, file.name)}"
    mission = remembered(f"{slot}.mission", counted, count)
    return remembered(f"{slot}.result", inputs, lambda: evaluate(inputs, mission))
