"""Each setting of a unit as two levers: one that lowers it, and one that raises it."""

from collections.abc import Iterator

from ...judge import Lever
from ...messages import Changes, in_a_sentence
from .result import Result
from .settings import LEVERS, adjustment_of, setting_text, within_bounds
from .unit import Unit


def levers(result: Result) -> Iterator[Lever]:
    for name in result.unit.settings:
        yield from (_lever(result.unit, name, raises) for raises in (False, True))


def _lever(unit: Unit, name: str, raises: bool) -> Lever:
    before, adjustment = unit.settings[name], adjustment_of(LEVERS[name])
    label = in_a_sentence(LEVERS[name].ask.label)

    def changes(value: float) -> Changes:
        count = unit.count_at({name: value})
        parts = {"parts": count} if count != unit.count else {}
        return {name: value if adjustment else bool(value), **parts}

    def words(value: float) -> str:
        if adjustment is None:
            return f"{'add' if value else 'remove'} {label}"
        text = f"{'raise' if raises else 'lower'} the {label} from {setting_text(name, before)} to "
        parts = changes(value).get("parts")
        return text + setting_text(name, value) + (f", which makes {parts} parts" if parts else "")

    step = adjustment.step_at(before) if adjustment else 1
    return Lever(
        name,
        before,
        within_bounds(name, adjustment.ends_at(before)[raises]) if adjustment else raises,
        words,
        changes,
        whole=LEVERS[name].kind != "number",
        step=step or 1,
        usual=within_bounds(name, before + (step if raises else -step)) if adjustment else raises,
    )
