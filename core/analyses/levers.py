"""The usual ways to make a lever: from an input, a single step, or a cut of the load."""

from collections.abc import Callable

from ..fields import specs
from ..judge import Lever
from ..judge.remedies import DEEPEST_CUT_PERCENT
from ..messages import Changes, in_a_sentence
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

    return Lever(name, now, end, words, typed, whole=spec.kind == "integer")


def step_lever(result: Answer, name: str, words: str, changes: Changes) -> Lever:
    """Return a change that is either made or not as a lever."""

    return Lever(name, 0, 1, lambda _: words, lambda _: changes, whole=True)


def share_lever(result: Answer, lever: str, name: str, words: str) -> Lever:
    """Return a cut of the load by a share as a lever. `words` has a place for the per cent."""
    return Lever(
        lever,
        100 * getattr(result.inputs, name),
        max(DEEPEST_CUT_PERCENT, 100 * getattr(result.inputs, name)),
        lambda percent: words.format(number(percent)),
        lambda percent: {name: round(percent / 100, 12)},
    )
