"""Power cycling: a mission profile in, a lifetime out."""

import streamlit as st

from pages.widgets import inverter_page, junction_page
from pages.widgets.navigation import enter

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
else:
    junction_page.show()
