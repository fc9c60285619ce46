"""Power cycling: a mission profile in, a lifetime out."""

import streamlit as st

from core.analyses.power_cycling import Inputs, MissionInputs, Result, evaluate, prepare
from core.analyses.power_cycling.inputs import (
    COLUMN_GROUP,
    COUNTING_GROUP,
    TARGET_GROUP,
    THERMAL_GROUP,
)
from core.analyses.power_cycling.mission import guesses, likely_source
from core.analyses.power_cycling.tables import TEMPLATES
from core.models.power_cycling import MODELS
from core.models.power_cycling.settings import MODEL_GROUP, SCATTER_GROUP, WIRE_GROUP
from pages.widgets import answer
from pages.widgets import power_cycling_view as view
from pages.widgets.form import InputForm
from pages.widgets.memory import remembered
from pages.widgets.navigation import enter
from pages.widgets.upload import reading_panel, table_of, uploaded

PAGE = "power_cycling"
enter(PAGE)
form = InputForm(PAGE, Inputs, example="traction", all_models=True)

with st.sidebar:
    st.subheader("Mission", anchor=False)
    source_place = st.container()
    upload = None
    if form.values["source"] != "cycles":
        upload = uploaded(form, "Your profile", COLUMN_GROUP)
    column_place = st.container()

table, result = None, None
with answer.refusals():
    if upload:
        with st.spinner("Reading the file"):
            table = table_of(form, upload)
        if st.session_state.get(f"{PAGE}.examined") != upload.digest:
            st.session_state[f"{PAGE}.examined"] = upload.digest
            form.set(source=likely_source(table, form.values["source"]))

with source_place:
    form.show("source")
with st.sidebar:
    if not upload:
        form.show("example", "load_cycles")
    if template := TEMPLATES.get(form.values["source"]):
        st.download_button(
            "Download a template",
            template,
            "profile_template.csv",
            "text/csv",
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )
    form.section(THERMAL_GROUP)
    form.section(MODEL_GROUP)
    st.caption(answer.plain(MODELS[form.values["model"]].scope))
    form.section(TARGET_GROUP)
    for group in (COUNTING_GROUP, WIRE_GROUP, SCATTER_GROUP):
        form.section(group, folded=True)


def analysed() -> Result:
    """Count again only when the mission has changed, and evaluate only when anything has."""
    own_file = {"example": None} if upload else {}
    counted, inputs = form.part(MissionInputs, **own_file), form.inputs(**own_file)
    digest = upload and upload.digest
    mission = remembered(f"{PAGE}.mission", (digest, counted), lambda: prepare(counted, table))
    return remembered(f"{PAGE}.result", (digest, inputs), lambda: evaluate(inputs, mission))


if table or not upload:
    with answer.refusals():
        with st.spinner("Counting cycles"):
            result = analysed()
        view.summary(result)

if upload:
    guessed = guesses(result.mission) if result else {}
    if table:
        with column_place:
            form.show("column", columns=table.names, guesses=guessed)
    reading_panel(form, upload, guessed, COLUMN_GROUP, opened=result is None)

if result:
    view.charts(result)
    view.method(result)
