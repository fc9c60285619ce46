"""The lifetime curve of a part on a board: a test, scaled by a law and by the design."""

import math
from dataclasses import dataclass

from ...messages import Caution, InputError
from ...models.board_solder.die import Die
from ...models.board_solder.norris_landzberg import LAWS, MELTS_C, Condition, Law, norris_landzberg
from ...models.board_solder.references import REFERENCES, TC1, TC2, Reference
from ...models.board_solder.stiffness import Board
from ...models.board_solder.underfill import MATERIALS, UNDERFILL_GAIN, Material
from .board_inputs import OWN, BoardInputs
from .curve import Curve

COMBINING = (
    "Underfill, die and board were each tested alone. That their effects multiply is an assumption."
)
_DEFAULTS = BoardInputs()
_TIGHT_TG_K = 10  # The report asks for a Tg "comfortably" above the top, and gives no figure.


@dataclass(frozen=True)
class Design:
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


def design_of(inputs: BoardInputs, top_c: float) -> Design:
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
    faults = tuple(material.faults(top_c)) if material else ()
    tested_underfilled = inputs.reference == OWN and inputs.own_underfilled
    if tested_underfilled and not material:
        raise InputError(
            "The tested parts were underfilled, which says nothing about bare ones. Switch "
            "underfill on, or use a test without it.",
            "underfill",
            "own_underfilled",
        )
    dies = _dies(inputs if inputs.scale_die else _DEFAULTS)
    return Design(test, board, *dies, material, faults, tested_underfilled)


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


def law_of(inputs: BoardInputs, model: str) -> Law:
    """Return a model's exponents, or the user's where they have fitted their own."""
    law = LAWS[model]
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


def rival_model(inputs: BoardInputs) -> str:
    """Return the model whose life stands beside the chosen one's. Tin-lead has none but itself."""
    return {"classic": "epc-projection", "snpb": "snpb"}.get(inputs.model, "classic")


def board_curve(inputs: BoardInputs, design: Design, model: str, probability: float) -> Curve:
    """Return the curve of the assembly by one of the models."""
    law, test, own = law_of(inputs, model), design.test, inputs.reference == OWN
    gains = design.gains
    cycles = test.cycles_at(probability) * math.prod(gains.values())
    tests = (test.condition,) * 2 if own else (TC2, TC1)
    fitted = own and law != LAWS[model]
    return Curve(
        law.title + (", with your exponents" if fitted else ""),
        lambda swing, top, per_day: (
            cycles * norris_landzberg(swing, top, per_day, test.condition, law)
        ),
        law.swing_exponent,
        test.weibull_shape,
        test.shape_mark,
        f"Your own test, scaled after {law.source}" if own else law.source,
        MELTS_C[law.alloy],
        (tests[0].swing_k, tests[1].swing_k),
        (tests[0].top_c, tests[1].top_c),
        fastest_per_day=tests[0].cycles_per_day if law.frequency_exponent else math.inf,
        lower_bound=gains["underfill"] > 1 or (own and inputs.own_lower_bound),
    )


def design_notes(inputs: BoardInputs, design: Design, top_c: float) -> list[str]:
    """Say what the life takes on trust."""
    notes, gains = _underfill_notes(inputs, design, top_c), design.gains
    if inputs.reference == OWN and inputs.own_life_cycles == _DEFAULTS.own_life_cycles:
        unchanged = inputs.own_weibull_shape == _DEFAULTS.own_weibull_shape
        notes += [
            Caution("The test's life and shape are illustrative. Enter your own.")
        ] * unchanged
    if inputs.scale_die:
        if design.tested_die == _dies(_DEFAULTS)[1]:
            text = "The tested die's size is illustrative: the report prints none."
            notes.append(Caution(text + " Enter it from the part's datasheet."))
        if design.test.package == "qfn":
            notes.append(Caution("The law of die size was found on chip-scale parts, not on QFN."))
        notes.append(f"The die changes the life by a factor of {gains['die']:.3g}.")
        if not 1 / 3 <= gains["die"] <= 3:
            notes.append(Caution("The dies differ by more than the five that EPC compared."))
    if gains["board"] != 1:
        text = (
            f"The board changes the life by a factor of {gains['board']:.3g}. That model was "
            "checked on one QFN part, with two-layer boards of about 1.6 mm only."
        )
        notes.append(Caution(text) if gains["board"] > 1.2 else text)
    if sum(gain != 1 for gain in gains.values()) > 1:
        notes.append(Caution(COMBINING))
    return notes


def _underfill_notes(inputs: BoardInputs, design: Design, top_c: float) -> list[str]:
    if design.underfill is None:
        return []
    if faults := ", and ".join(design.underfill_faults):
        outcome = (
            "Your test may not hold for this mission."
            if design.tested_underfilled
            else "It earns no gain here, and may do harm."
        )
        return [Caution(f"The underfill breaks EPC's rules: {faults}. {outcome}")]
    notes: list[str] = []
    if design.underfill.tg_c < top_c + _TIGHT_TG_K:
        margin_k = design.underfill.tg_c - top_c
        notes.append(Caution(f"The underfill's Tg is only {margin_k:.2g} K above the top."))
    if design.tested_underfilled:
        return notes
    notes.append("No underfilled part failed in EPC's test, so this life is a lower bound.")
    gain = f"The gain of {UNDERFILL_GAIN:.2g} was found on the chip-scale EPC2218A with UF 1173."
    if inputs.reference != _DEFAULTS.reference or inputs.underfill_material == OWN:
        notes.append(Caution(f"{gain} That it holds for your part and material is an assumption."))
    elif inputs.underfill_material != _DEFAULTS.underfill_material:
        notes.append(f"{gain} The report finds this material effective too, but gives no figure.")
    return notes
