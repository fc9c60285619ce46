"""The dashboard's entry: page configuration and navigation."""

import streamlit as st

from pages.widgets.navigation import route

st.set_page_config(
    page_title="Wearout", page_icon=":material/hourglass:", layout="wide", initial_sidebar_state=360
)
route().run()
