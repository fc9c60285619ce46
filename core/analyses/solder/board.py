"""The lifetime curve of a part on a board: a test, scaled by a law and by the design."""

import math
from dataclasses import dataclass
from typing import Any

from ...messages import ANY_LIFE, DECISIVE, Caution, Changes, Doubt, InputError, Note
from ...models.board_solder.die import Die
from ...models.board_solder.norris_landzberg import (
    LAWS,
    MELTS_C,
    Condition,
    Law,
    cycles_per_day,
    norris_landzberg,
)
from ...models.board_solder.references import REFERENCES, TC1, TC2, Reference
from ...models.board_solder.stiffness import Board
from ...models.board_solder.underfill import MATERIALS, UNDERFILL_GAIN, Material
from ...models.curve import SolderCurve, TestedRange
from .board_inputs import OWN, BoardInputs

COMBINING = (
    "Underfill, die and board were each tested alone. That their effects multiply is an assumption."
)
_DEFAULTS = BoardInputs()
_TIGHT_TG_K = 10  # The report asks for a Tg "comfortably" above the peak, and gives no figure.


@dataclass(frozen=True)
class Assembly:
    """The user's assembly beside the tested one."""

    test: Reference
    board: Board
    die: Die
    tested_die: Die
    underfill: Material | None
    underfill_faults: tuple[str, ...]
    tested_underfilled: bool

    @property
    def gains(self) -> dict[str, float]:
        """What each difference from the test does to the life."""
        earned = self.underfill and not self.underfill_faults and not self.tested_underfilled
        return {
            "underfill": UNDERFILL_GAIN if earned else 1.0,
            "die": self.die.gain_over(self.tested_die),
            "board": self.board.gain_over(self.test.board),
        }


def design_of(inputs: BoardInputs, peak_c: float) -> Assembly:
    """Return the assembly on a mission with that highest temperature, or refuse it."""
    test = _own_test(inputs) if inputs.reference == OWN else REFERENCES[inputs.reference]
    board = Board(
        inputs.board_mm or test.board.thickness_mm, inputs.copper_oz or test.board.copper_oz
    )
    material = None
    if inputs.underfill:
        material = MATERIALS.get(inputs.underfill_material) or Material(
            "Your underfill",
            inputs.underfill_tg_c,
            inputs.underfill_cte_ppm_per_k,
            inputs.underfill_modulus_gpa,
        )
    faults = tuple(material.faults(peak_c)) if material else ()
    tested_underfilled = inputs.reference == OWN and inputs.own_underfilled
    if tested_underfilled and not material:
        raise InputError(
            "The tested parts were underfilled, which says nothing about bare ones. Switch "
            "underfill on, or use a test without it.",
            "underfill",
            "own_underfilled",
        )
    dies = _dies(inputs if inputs.scale_die else _DEFAULTS)
    return Assembly(test, board, *dies, material, faults, tested_underfilled)


def _own_test(inputs: BoardInputs) -> Reference:
    return Reference(
        "your own test",
        Condition(inputs.own_delta_t_k, inputs.own_t_max_c, inputs.own_cycles_per_day),
        inputs.own_life_cycles,
        inputs.own_weibull_shape,
        "yours",
        package=inputs.own_package,
        board=Board(inputs.own_board_mm, inputs.own_copper_oz),
        failure_probability=inputs.own_failure_probability,
        mark="yours",
        pace_mark="yours",
    )


def _dies(inputs: BoardInputs) -> tuple[Die, Die]:
    own = Die(inputs.die_length_mm, inputs.die_width_mm, inputs.bump_mm)
    tested = Die(inputs.tested_die_length_mm, inputs.tested_die_width_mm, inputs.tested_bump_mm)
    for name, die, setting in (("Your", own, "bump_mm"), ("The tested", tested, "tested_bump_mm")):
        if die.fault:
            size = f"{die.length_mm:g} × {die.width_mm:g} mm"
            raise InputError(f"{name} die is {size}: {die.fault}. Check both.", setting)
    return own, tested


def law_of(inputs: BoardInputs) -> Law:
    """Return a model's exponents, or the user's where they have fitted their own."""
    law = LAWS[inputs.model]
    if inputs.reference != OWN:
        if law.alloy != "SAC":
            message = "EPC's tests used SAC305, so the tin-lead model needs a test of your own."
            raise InputError(message, "reference", "model")
        return law
    if inputs.own_swing_exponent is not None:
        law = law._replace(swing_exponent=inputs.own_swing_exponent)
    if inputs.own_activation_ev is not None:
        law = law._replace(activation_ev=inputs.own_activation_ev)
    return law


def other_models(inputs: Any) -> dict[str, Changes]:
    """Return the model whose life stands beside the chosen one's, if the joint has one."""
    other = LAWS[inputs.model].alternative if inputs.joint == "board" else ""
    return {LAWS[other].title: {"model": other}} if other else {}


def board_curve(inputs: BoardInputs, design: Assembly, probability: float) -> SolderCurve:
    """Return the curve of the assembly at a failure probability."""
    law, test, own = law_of(inputs), design.test, inputs.reference == OWN
    gains = design.gains
    cycles = test.cycles_at(probability) * math.prod(gains.values())
    mild, harsh = (test.condition,) * 2 if own else (TC2, TC1)
    return SolderCurve(
        lambda swing_k, peak_c, hot_s: (
            cycles * norris_landzberg(swing_k, peak_c, cycles_per_day(hot_s), test.condition, law)
        ),
        probability,
        TestedRange((mild.swing_k, harsh.swing_k), peak_c=(mild.peak_c, harsh.peak_c)),
        title=law.title + (", with your exponents" if law != LAWS[inputs.model] else ""),
        source=f"Your own test, scaled after {law.source}" if own else law.source,
        weibull_shape=test.weibull_shape,
        shape_mark=test.shape_mark,
        lower_bound=gains["underfill"] > 1 or (own and inputs.own_lower_bound),
        swing_exponent=law.swing_exponent,
        melts_c=MELTS_C[law.alloy],
        fastest_per_day=mild.cycles_per_day if law.frequency_exponent else math.inf,
    )


def design_notes(inputs: BoardInputs, design: Assembly, peak_c: float) -> list[Note]:
    """Say what the life takes on trust."""
    notes, gains = _underfill_notes(inputs, design, peak_c), design.gains
    notes += _part_notes(inputs, design)
    own_test = inputs.own_life_cycles, inputs.own_weibull_shape
    if inputs.reference == OWN and own_test == (
        _DEFAULTS.own_life_cycles,
        _DEFAULTS.own_weibull_shape,
    ):
        text = "The test's life and shape are illustrative."
        notes.append(Doubt("illustrative-curve", text, "Enter your own.", factors=ANY_LIFE))
    if inputs.scale_die:
        if design.tested_die == _dies(_DEFAULTS)[1]:
            text = "The tested die's size is illustrative: the report prints none."
            notes.append(Caution("illustrative-die", text + " Enter it from the part's datasheet."))
        if design.test.package == "qfn":
            notes.append(
                Caution(
                    "die-law-on-qfn",
                    "The law of die size was found on chip-scale parts, not on QFN.",
                )
            )
        notes.append(
            Note("die-gain", f"The die changes the life by a factor of {gains['die']:.3g}.")
        )
        if not 1 / 3 <= gains["die"] <= 3:
            notes.append(
                Caution(
                    "dies-far-apart", "The dies differ by more than the five that EPC compared."
                )
            )
    if gains["board"] != 1:
        text = (
            f"The board changes the life by a factor of {gains['board']:.3g}. That model was "
            "checked on one QFN part, with two-layer boards of about 1.6 mm only."
        )
        notes.append((Caution if gains["board"] > 1.2 else Note)("board-gain", text))
    if sum(gain != 1 for gain in gains.values()) > 1:
        notes.append(Caution("gains-multiplied", COMBINING))
    return notes


def _part_notes(inputs: BoardInputs, design: Assembly) -> list[Note]:
    notes, title = inputs.source_notes(), design.test.title
    if inputs.untested_package and inputs.reference != OWN:
        text = (
            "EPC tested the solder of no BGA, and of no part larger than the EPC2206 or, as a QFN, "
            f"the EPC2302. The life is that of {title}."
        )
        advice = "Use a test of your own part, or choose a tested package."
        notes.append(
            Doubt("untested-package", text, advice, factors=ANY_LIFE, mechanisms=("solder",))
        )
    elif inputs.device and title.split()[0] != inputs.device:
        notes.append(Note("test-borrowed", f"{inputs.device} takes the solder life of {title}."))
    if inputs.device and inputs.scale_die:
        text = "The list has no corner bumps. Enter both from the parts' outline drawings."
        notes += [Caution("illustrative-die", text)] if inputs.bump_mm == _DEFAULTS.bump_mm else []
    return notes


def _underfill_notes(inputs: BoardInputs, design: Assembly, peak_c: float) -> list[Note]:
    if design.underfill is None:
        return []
    if faults := ", and ".join(design.underfill_faults):
        outcome = (
            "Your test may not hold for this mission."
            if design.tested_underfilled
            else "It is credited with no gain here, and may do harm."
        )
        return [
            Caution(
                "underfill-unfit",
                f"The underfill breaks EPC's rules: {faults}. {outcome}",
                weight=DECISIVE,
            )
        ]
    notes: list[Note] = []
    if design.underfill.tg_c < peak_c + _TIGHT_TG_K:
        margin_k = design.underfill.tg_c - peak_c
        notes.append(
            Caution("tg-tight", f"The underfill's Tg is only {margin_k:.2g} K above the peak.")
        )
    if design.tested_underfilled:
        return notes
    gain = f"The gain of {UNDERFILL_GAIN:.2g} was found on the chip-scale EPC2218A with UF 1173."
    if design.test.package != "chip-scale":
        advice = "Test your package with underfill, and enter that test."
        text = f"{gain} It was not tested on your kind of package, and may gain nothing there."
        notes.append(
            Doubt("underfill-gain", text, advice, tries={"Without it": {"underfill": False}})
        )
    elif inputs.reference != _DEFAULTS.reference or inputs.underfill_material == OWN:
        notes.append(
            Caution(
                "underfill-assumed",
                f"{gain} That it holds for your part and material is an assumption.",
            )
        )
    elif inputs.underfill_material != _DEFAULTS.underfill_material:
        notes.append(
            Note(
                "underfill-material",
                f"{gain} The report finds this material effective too, but gives no figure.",
            )
        )
    return notes
