"""The usual ways to make a lever: from an input, from a single step, or from a change of cycles."""

from collections.abc import Callable, Iterable

from ..fields import specs
from ..judge import Assessment, Lever, Rating
from ..messages import Changes, in_a_sentence
from ..mission.cycles import Cycles
from ..mission.wear import CycleWear
from ..quantities import number
from .answer import Answer


def input_lever(
    result: Answer,
    name: str,
    end: float,
    *,
    start: float | None = None,
    label: str = "",
    changes: Callable[[float], Changes] | None = None,
) -> Lever:
    """Return a numeric input as a lever. Each trial runs the analysis with it changed."""
    spec = specs(type(result.inputs))[name]
    now = getattr(result.inputs, name) if start is None else start
    typed = changes or (lambda value: {name: value})
    scale = 100 if spec.ask.unit == "%" else 1

    def words(value: float) -> str:
        before, after = (f"{number(scale * x, 4)} {spec.ask.unit}".strip() for x in (now, value))
        what = label or in_a_sentence(spec.ask.label)
        return f"{'raise' if value > now else 'lower'} the {what} from {before} to {after}"

    def trial(value: float) -> Assessment:
        return result.assessment if value == now else result.assessment_with(typed(value))

    return Lever(name, now, end, trial, words, typed, whole=spec.kind == "integer")


def step_lever(result: Answer, name: str, words: str, changes: Changes) -> Lever:
    """Return a change that is either made or not as a lever."""

    def trial(made: float) -> Assessment:
        return result.assessment_with(changes) if made else result.assessment

    return Lever(name, 0, 1, trial, lambda _: words, lambda _: changes, whole=True)


def cycle_lever(
    result: Answer,
    name: str,
    end: float,
    words: str,
    change: Callable[[Cycles, float], Cycles],
    ratings: Callable[[float], Iterable[Rating]] | None = None,
) -> Lever:
    """Return a change of the load as a lever. `words` has a place for its amount, from 0."""
    wears = [wear for wear in result.wears.values() if isinstance(wear, CycleWear)]

    def trial(amount: float) -> Assessment:
        if not amount:
            return result.assessment
        lives = (wear.life_under(change(wear.sample, amount)) for wear in wears)
        life = min(lives, key=lambda life: life.years)
        rated = ratings(amount) if ratings else result.ratings()
        return Assessment.of(life.years / result.inputs.target_years, rated, life)

    return Lever(name, 0, max(end, 0), trial, lambda amount: words.format(number(amount)))
