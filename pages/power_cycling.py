"""Power cycling: a mission profile in, a lifetime out."""

import streamlit as st

from core.analyses.power_cycling import ANALYSIS, Inputs, MissionInputs, Result, evaluate, prepare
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
from pages.widgets import inverter_page
from pages.widgets.answer import refusals, summary
from pages.widgets.details import details
from pages.widgets.form import InputForm
from pages.widgets.memory import remembered
from pages.widgets.navigation import enter
from pages.widgets.text import plain
from pages.widgets.upload import reading_panel, table_of, template, uploaded

CHOICE = "power_cycling.analysis"
STARTS = {"power-cycling": "Junction data", "inverter": "Application"}

enter("power_cycling")
# The choice lives apart from its widget, which Streamlit forgets on a change of page.
st.session_state[f"{CHOICE}.widget"] = st.session_state.setdefault(CHOICE, "power-cycling")
st.sidebar.segmented_control(
    "Start from",
    list(STARTS),
    format_func=STARTS.__getitem__,
    required=True,
    key=f"{CHOICE}.widget",
    on_change=lambda: st.session_state.update({CHOICE: st.session_state[f"{CHOICE}.widget"]}),
)
if st.session_state[CHOICE] == "inverter":
    inverter_page.show()
    st.stop()

form = InputForm(ANALYSIS, Inputs, example="traction", all_models=True)

with st.sidebar:
    st.subheader("Mission", anchor=False)
    source_place = st.container()
    file = None
    if form.values["source"] != "cycles":
        file = uploaded(form, "Your profile", COLUMN_GROUP)
    column_place = st.container()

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
    if not file:
        form.show("example")
    if form.values["source"] in TEMPLATES:
        template(TEMPLATES[form.values["source"]], "profile")
    form.section(THERMAL_GROUP)
    form.section(MODEL_GROUP)
    st.caption(plain(MODELS[form.values["model"]].scope))
    form.section(TARGET_GROUP)
    for group in (COUNTING_GROUP, WIRE_GROUP, SCATTER_GROUP):
        form.section(group, folded=True)
form.show("load_cycles")  # Too wide for the sidebar.


def analysed() -> Result:
    """Count again only when the mission has changed, and evaluate only when anything has."""
    own_file = {"example": None} if file else {}
    counted, inputs = form.part(MissionInputs, **own_file), form.inputs(**own_file)
    digest = file and file.sha256
    mission = remembered(f"{form.name}.mission", (digest, counted), lambda: prepare(counted, table))
    return remembered(f"{form.name}.result", (digest, inputs), lambda: evaluate(inputs, mission))


if table or not file:
    with answer_place, refusals():
        with st.spinner("Counting cycles"):
            result = analysed()
        summary(result)

if file:
    guessed = guesses(result.mission) if result else {}
    if table:
        with column_place:
            form.show("column", columns=table.names, guesses=guessed)
    reading_panel(form, file, guessed, COLUMN_GROUP, opened=result is None)

if result:
    details(ANALYSIS, result, {"table": file})
