"""A power-cycling result on the page."""

from typing import Any

import pandas as pd
import streamlit as st

from core.analyses.power_cycling import Result
from core.analyses.power_cycling.tables import cycles_table, results_table
from core.export import csv_bytes
from core.figures import power_cycling as figures
from core.messages import Caution
from core.models.power_cycling import MODELS
from core.quantities import duration, number, probability, share, years

from . import answer

_LISTED_CYCLES = 200
_CYCLE_HEADINGS = {
    "peak_time_s": "Peak at (s)",
    "swing_k": "Swing (K)",
    "tj_min_c": "Bottom (°C)",
    "tj_max_c": "Top (°C)",
    "t_on_s": "On-time (s)",
    "count": "Count",
    "cycles_to_failure": "Nf",
    "damage": "Damage",
    "damage_share": "Share (%)",
    "in_tested_range": "Tested range",
}


def summary(result: Result) -> None:
    """The answer, and what to know before trusting it."""
    mission = result.mission
    st.header(answer.plain(result.headline()), anchor=False)
    st.caption(
        answer.plain(
            f"{mission.name}: {duration(mission.duration_s)}, {number(result.cycles.count.sum())} "
            f"cycles, {number(mission.tj_min_c)} to {number(mission.tj_max_c)} °C. "
            f"Model: {result.model.title}."
        )
    )
    if result.damage:
        lives = [rival.life.years for rival in result.rivals]
        ends = dict.fromkeys((years(min(lives)), years(max(lives))))
        spread = " to ".join(ends).replace(" years to", " to", years(max(lives)).endswith("years"))
        shown = {
            "Life": (years(result.life.years), "Calendar time, at the hours of use given."),
            "Missions": (number(result.life_missions), "Passes of the whole profile in that life."),
            "Margin": (result.margin_text(), "The life over the target."),
            "Extrapolated": (
                share(result.cycle_damage.untested_share),
                f"The share of damage from outside the tested range: {result.curve.tested}.",
            ),
            "All models": (
                spread,
                "At the same failure probability. They describe different parts.",
            ),
        }
        if not mission.profile:
            del shown["Missions"]
        answer.figures(shown)
        answer.verdict(result.verdict(), good=result.meets_target)
    answer.cautions(result.notes)


def charts(result: Result) -> None:
    """The tabs. Only the open one is drawn."""
    if not result.damage:
        if result.mission.profile:
            answer.chart("Junction temperature", figures.trace(result))
        return
    views = {
        "Lifetime curve": _lifetime_curve,
        "Profile": _profile,
        "Cycles": _cycles,
        "Sensitivity": _sensitivity,
        "All models": _models,
    }
    if not result.mission.profile:
        del views["Profile"]
    tabs = st.tabs(list(views), key="power_cycling.tab", on_change="rerun")
    for tab, draw in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                draw(result)
    with st.container(horizontal=True):
        for name, table in (("cycles", cycles_table), ("results", results_table)):
            st.download_button(
                f"Download {name} (CSV)",
                lambda table=table: csv_bytes(table(result)),  # type: ignore[misc]
                f"wearout_{name}.csv",
                "text/csv",
                on_click="ignore",
                icon=":material/download:",
            )


def _lifetime_curve(result: Result) -> None:
    left, right = st.columns([3, 2])
    with left:
        answer.chart(
            "Cycles to failure against swing",
            figures.nf_by_swing(result),
            f"Lines: mean temperature {number(result.typical.tj_mean_c)} °C, dashed outside the "
            "tested range. Dots: your most damaging cycles, each at its own conditions.",
        )
    with right:
        answer.chart("Damage by swing", figures.damage_by_swing(result))


def _profile(result: Result) -> None:
    answer.chart("Junction temperature", figures.trace(result))
    answer.chart("Damage over time", figures.damage_over_time(result))


def _cycles(result: Result) -> None:
    answer.chart("Rainflow matrix", figures.rainflow_matrix(result))
    st.subheader("Most damaging cycles", anchor=False)
    table = cycles_table(result, _LISTED_CYCLES)
    table["damage_share"] *= 100
    formats: dict[Any, Any] = dict.fromkeys(table.select_dtypes("number"), number)
    st.dataframe(
        table.style.format(formats | {"peak_time_s": "{:,.8g}".format}),
        hide_index=True,
        column_config=_CYCLE_HEADINGS,
    )


def _sensitivity(result: Result) -> None:
    swing_k, mean_c, t_on_s = map(number, result.typical)
    left, right = st.columns(2)
    with left:
        caption = f"At a swing of {swing_k} K about {mean_c} °C. Dashed outside the tested range."
        answer.chart("Cycles to failure against on-time", figures.nf_by_on_time(result), caption)
    with right:
        caption = f"At a swing of {swing_k} K and an on-time of {t_on_s} s."
        answer.chart(
            "Cycles to failure against mean temperature",
            figures.nf_by_mean_temperature(result),
            caption,
        )
    answer.chart(
        "Gain at low swings",
        figures.low_swing_gain(result),
        "Nf over that of the same model without its low-swing term. Schwabe's gains are held below "
        "25 K (assumed), and the solder fit's was seen only up to 115 °C.",
    )


def _models(result: Result) -> None:
    at = probability(result.life.failure_probability)
    answer.chart(
        f"Life at {at} failures, by model",
        figures.lives_by_model(result),
        f"Converted with an assumed Weibull shape of {result.life.weibull_shape:g}.",
    )
    rows = [
        {
            "Model": MODELS[rival.model].title,
            "Life": years(rival.life.years),
            "Extrapolated": share(rival.untested_share),
            "Describes": MODELS[rival.model].scope,
            "Settings": rival.setup,
            "Caution": " ".join(note for note in rival.life.notes if isinstance(note, Caution)),
        }
        for rival in result.rivals
    ]
    table = pd.DataFrame(rows).map(answer.plain)
    st.table(table.loc[:, (table != "").any()], hide_index=True, border="horizontal")


def method(result: Result) -> None:
    """Notes, equation, source and limits, folded away."""
    answer.remarks(result.notes)
    model, curve = result.model, result.curve
    with st.expander("Equation, source and limits"):
        st.latex(model.latex)
        st.markdown(
            answer.bullets(
                [
                    f"Source: {model.source}.",
                    f"Tested range: {curve.tested}.",
                    *model.limits,
                    "Cycles are counted by rainflow (ASTM E1049), unbinned, and summed by Miner's "
                    "rule. A cycle's on-time runs from leaving its bottom to leaving its top.",
                ]
            )
        )
        answer.parameters(curve.parameters)
