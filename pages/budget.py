"""Mission budget: what fails first, and what to change."""

from typing import Any

import streamlit as st

from core.analyses.budget import ANALYSIS, Inputs, Result, analyse
from core.analyses.budget.inputs import TARGET_GROUP, TRUST_GROUP
from core.analyses.budget.levers import DESIGN_GROUP, LEVERS
from pages.widgets import budget_links
from pages.widgets.answer import refusals, summary
from pages.widgets.details import details
from pages.widgets.form import InputForm
from pages.widgets.memory import remembered
from pages.widgets.navigation import enter

enter("budget")
form = InputForm(ANALYSIS, Inputs)
guide_place = st.container()

with st.sidebar:
    form.show("preset")
    budget_links.follow_preset(form)
    budget_links.offer_other_pages(form)


def analysed() -> Result:
    inputs = form.inputs()
    parts = [getattr(inputs, name) for name in budget_links.PARTS]
    key = parts, {slot: file.sha256 for slot, file in form.files.items()}
    data: dict[str, Any] = remembered("budget.data", key, lambda: ANALYSIS.read(inputs, form.files))
    return remembered("budget.result", (key, inputs), lambda: analyse(inputs, **data))


answer_place = st.container()
with st.sidebar:
    settings_place = st.container()
    with st.expander("Tolerances and scatter"):
        form.show(*form.applying(TRUST_GROUP))

result = None
if not any(form.values[name] for name in budget_links.PARTS):
    answer_place.info(
        "Describe your part on the Power cycling, GaN or Solder/TC page. Then come back, and take "
        "it in with the button in the sidebar."
    )
else:
    with answer_place, refusals(), st.spinner("Computing"):
        found = analysed()
        summary(found)
        result = found
        # What was left blank now shows the value that it took.
        took = dict(result.inputs)
        form.set(
            **{n: took[n] for n, v in form.values.items() if v is None and took[n] is not None}
        )

with settings_place:
    form.section(TARGET_GROUP)
    if levers := [name for name in LEVERS if form.values[name] is not None]:
        st.subheader(DESIGN_GROUP, anchor=False)
        form.show(*levers)

with guide_place:
    budget_links.guide()
if result:
    with st.container(horizontal=True, vertical_alignment="center"):
        budget_links.to_pages(form, result)
        budget_links.pin(form, result)
    details(ANALYSIS, result, form.files)
