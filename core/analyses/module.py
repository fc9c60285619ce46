"""What the analyses of a power module share: its lifetime model, its target and its remedies."""

from typing import Annotated

from pydantic import field_validator

from ..fields import Ask
from ..judge import FailureProbability, Judged, TargetYears
from ..messages import Changes
from ..models.power_cycling import MODELS, ModelSettings
from ..models.power_cycling.settings import MODEL_GROUP
from .answer import Answer

TARGET_GROUP = "Use and target"
SMALLER_SWINGS = "make every swing {} % smaller, from the same minimum temperature"


class ModelAndTarget(Judged, ModelSettings):
    """Lifetime model and target, shared by all power-cycling inputs."""

    model: Annotated[
        str,
        Ask(
            "Model",
            group=MODEL_GROUP,
            leads=True,
            choices={name: model.title for name, model in MODELS.items()},
        ),
    ] = "semikron-baseplate"
    """The equation for the cycles to failure."""
    target_years: Annotated[TargetYears, Ask("Target life", "years", TARGET_GROUP, step=1)] = 20.0
    failure_probability: Annotated[
        float | None,
        FailureProbability,
        Ask("Failure probability", "%", TARGET_GROUP, blank="the model's own", step=1),
    ] = None

    @field_validator("model")
    @classmethod
    def _known_model(cls, name: str) -> str:
        if name not in MODELS:
            raise ValueError(f"should be one of {', '.join(MODELS)}")
        return name


def other_models(result: Answer) -> dict[str, Changes]:
    """Return the other published model of the same module and chip, at the same probability."""
    inputs, name = result.inputs, MODELS[result.inputs.model].alternative
    if not name or (inputs.chip or "igbt") not in MODELS[name].chips or result.life is None:
        return {}
    changes = {"model": name, "failure_probability": result.life.failure_probability}
    return {f"the {MODELS[name].title} model": changes}
