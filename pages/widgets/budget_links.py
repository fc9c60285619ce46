"""How the mission budget and the other pages hand inputs to each other."""

from typing import Any

import streamlit as st

from core.analyses.budget import Inputs, Result
from core.analyses.budget.evaluate import filled_in
from core.analyses.budget.inputs import OWN
from core.analyses.budget.parts import KINDS, Part
from core.sharing.study import Study

from .details import SHOWN
from .form import InputForm
from .opening import open_study
from .text import plain

PARTS = [kind.field() for kind in KINDS]
_FOLLOWED = "budget.followed"  # the preset whose values the form holds
_SETTLED = "budget.settled"  # by page: the inputs that the budget last sent there or took
_GUIDE = (
    "For your own part, upload a file in the sidebar of another page. **Power cycling** gives the "
    "life of IGBT and SiC modules, **GaN** that under ringing, and **Solder/TC** that of the "
    "joints. **Stencil** checks a footprint, and **Life data** fits your own tests."
)


def guide() -> None:
    st.caption(_GUIDE)


def follow_preset(form: InputForm[Inputs]) -> None:
    """Fill the form when the user chooses a preset. An opened study comes filled already."""
    preset = form.values["preset"]
    filled = any(form.values[name] for name in PARTS)
    if "preset" in form.received and filled:
        st.session_state[_FOLLOWED] = preset
    if st.session_state.get(_FOLLOWED) != preset:
        st.session_state[_FOLLOWED] = preset
        kept = {name: form.values[name] for name in ("pinned", "unknown_shape", "seed")}
        fresh = filled_in(Inputs.checked({"preset": preset})).model_dump(exclude={"preset"})
        form.set(**fresh | kept)
        form.files.clear()


def offer_other_pages(form: InputForm[Inputs]) -> None:
    """Offer to take, update or drop what the other pages last showed."""
    shown: dict[str, tuple[Study, str]] = st.session_state.get(SHOWN, {})
    settled = st.session_state.setdefault(_SETTLED, {})
    own = form.values["preset"] == OWN
    for kind in KINDS:
        name, used = kind.analysis.name, bool(form.values[kind.field()])
        study, headline = shown.get(name, (None, ""))
        differs = study and settled.get(name) != _identity(study)
        if study and ((own and not used) or (used and differs)):
            label = f"{'Update from' if used else 'Take'} {kind.title}"
            st.button(
                label,
                help=plain(headline),
                on_click=_take,
                args=(form, kind, study),
                type="primary",
                width="stretch",
            )
        if own and used:
            st.button(
                f"Leave out {kind.title}", on_click=_take, args=(form, kind, None), width="stretch"
            )


def _identity(study: Study) -> tuple[Any, ...]:
    return study.inputs, dict(study.mentions)


def _take(form: InputForm[Inputs], kind: type[Part], study: Study | None) -> None:
    """Replace one part. Its levers then show its own values, and the others keep theirs."""
    for slot in kind.analysis.files:
        form.files.pop(f"{kind.field()}_{slot}", None)
        if study and slot in study.files:
            form.files[f"{kind.field()}_{slot}"] = study.files[slot]
    if study:
        st.session_state[_SETTLED][kind.analysis.name] = _identity(study)
    st.session_state[_FOLLOWED] = OWN
    kept = kind(study.inputs, dict.fromkeys(study.files)).settings() if study else {}
    its = kind.levers
    form.set(
        preset=OWN,
        **{kind.field(): study.inputs.model_dump() if study else None},
        **dict.fromkeys(its),
        tolerances=[
            row
            for row in form.values["tolerances"]
            if row.get("input") in kept or row.get("input") not in its
        ],
    )


def to_pages(form: InputForm[Inputs], result: Result) -> None:
    """A button for each mechanism, which opens its page on the budget's inputs."""
    st.caption("Open on its page:", width="content")
    for mechanism in result.mechanisms:
        part = mechanism.part
        explanation = f"Opens {part.title} on these inputs, in place of those that it has now."
        if st.button(mechanism.title, help=explanation, icon=":material/arrow_forward:"):
            files = {slot: form.files.get(f"{part.field()}_{slot}") for slot in part.analysis.files}
            study = Study.of(part.analysis, part.inputs, files)
            st.session_state[_SETTLED][part.analysis.name] = _identity(study)
            open_study(study)
            st.rerun()


def pin(form: InputForm[Inputs], result: Result) -> None:
    def set_to(pinned: dict[str, Any] | None) -> None:
        form.set(pinned=pinned)

    st.space("stretch")
    explanation = "Keeps its lives, to compare them with what you change next."
    st.button(
        "Pin this design",
        help=explanation,
        icon=":material/keep:",
        on_click=set_to,
        args=(result.as_pinned().model_dump(),),
    )
    if result.inputs.pinned:
        st.button("Unpin", on_click=set_to, args=(None,))
