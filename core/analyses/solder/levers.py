"""What an engineer could change about a solder joint, with a usual step of each."""

from collections.abc import Iterator

from ...judge import Lever
from ...judge.remedies import SMALLEST_SHARE
from ...models.board_solder.underfill import MATERIALS, TESTED_MATERIAL
from ..answer import SLOW_ROWS
from ..levers import input_lever, share_lever, step_lever
from .board import Assembly
from .result import Result

USUAL_BOARDS_MM = (3.2, 2.4, 2.0, 1.6, 1.2, 1.0, 0.8)
_SMALLER_SWING_PERCENT, _SMALLER_DIE, _LONGER_BUMP = 10, 0.8, 1.5


def levers(result: Result) -> Iterator[Lever]:
    inputs, design = result.inputs, result.design
    for rating in result.assessment.broken:
        if rating.kind != "junction":
            yield input_lever(result, rating.kind, rating.limit)
        elif inputs.source == "cycle":
            yield input_lever(result, "t_max_c", inputs.t_max_c + rating.room)
    if not result.wear.wears:
        return
    if design:
        yield from _underfill(result, design)
        yield from _board(result, design)
        yield from _die(result, design)
    if inputs.self_heating_k and result.rows <= SLOW_ROWS:
        yield input_lever(result, "self_heating_k", SMALLEST_SHARE * inputs.self_heating_k)
    if inputs.source == "cycle":
        label = "swing, at the same peak temperature,"
        yield input_lever(result, "delta_t_k", SMALLEST_SHARE * inputs.delta_t_k, label=label)
    yield _smaller_swings(result)


def _underfill(result: Result, design: Assembly) -> Iterator[Lever]:
    material = MATERIALS[TESTED_MATERIAL]  # Its Tg is the highest of the three.
    is_credited = design.gains["underfill"] > 1 or design.tested_underfilled
    if not is_credited and not material.faults(result.load.max_c):
        verb = "change the underfill to" if design.underfill else "add underfill such as"
        changes = {"underfill": True, "underfill_material": TESTED_MATERIAL}
        lever = step_lever(result, "underfill", f"{verb} UF 1173", changes)
        yield lever._replace(usual=1, basis="Tested on the EPC2218A")


def _board(result: Result, design: Assembly) -> Iterator[Lever]:
    """The usual step is to the thickest usual board that suffices, or else to the thinnest."""
    board = design.board
    sizes_mm = [
        board.thickness_mm,
        *(mm for mm in USUAL_BOARDS_MM if mm < 0.95 * board.thickness_mm),
    ]
    gains = [board._replace(thickness_mm=mm).gain_over(board) for mm in sizes_mm]
    if thinnest := len(sizes_mm) - 1:
        enough = (i for i in range(1, thinnest) if gains[i] * result.assessment.margin >= 1)
        yield Lever(
            "board_mm",
            0,
            thinnest,
            lambda i: f"use a {sizes_mm[int(i)]:g} mm board",
            lambda i: {"board_mm": sizes_mm[int(i)]},
            whole=True,
            usual=next(enough, thinnest),
            basis="Modelled; not tested",
        )
    if board.copper_oz == "2":
        lever = step_lever(result, "copper_oz", "use 1 oz copper", {"copper_oz": "1"})
        yield lever._replace(usual=1, basis="Modelled; 1.10 × in EPC's test")


def _die(result: Result, design: Assembly) -> Iterator[Lever]:
    """A die is chosen for other reasons, so its effect is shown, but it is never a remedy."""
    die = design.die
    length_mm, width_mm = _SMALLER_DIE * die.length_mm, _SMALLER_DIE * die.width_mm
    for name, words, other in (
        (
            "die",
            "choose a die with sides 20 % shorter",
            die._replace(length_mm=length_mm, width_mm=width_mm),
        ),
        (
            "bump",
            "choose a corner bump 50 % longer",
            die._replace(bump_mm=_LONGER_BUMP * die.bump_mm),
        ),
    ):
        if design.test.package == "chip-scale" and not other.fault:
            names = "die_length_mm", "die_width_mm", "bump_mm"
            changes = {"scale_die": True, **dict(zip(names, other, strict=True))}
            changes |= {f"tested_{n}": mm for n, mm in zip(names, design.tested_die, strict=True)}
            lever = step_lever(result, name, words, changes)
            yield lever._replace(end=0, usual=1, basis="Fitted to five parts")


def _smaller_swings(result: Result) -> Lever:
    """A typed cycle has its own input as the remedy, so there only the effect is shown."""
    words = "make every swing {} % smaller at the same peak temperature"
    lever = share_lever(result, "swing", "swing_reduction", words)
    return lever._replace(
        end=lever.start if result.inputs.source == "cycle" else lever.end,
        usual=lever.start + _SMALLER_SWING_PERCENT * (1 - lever.start / 100),
        basis="The curve's own exponent",
    )
