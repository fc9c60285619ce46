"""Inverter: from a drive cycle, the weather or operating points to the life of its module."""

from collections.abc import Sequence

from ...readers import Table
from ...readers.devices import Datasheet
from ..analysis import Analysis, Slot
from .device_files import SLOTS
from .evaluate import other_models_of_the_chips
from .inputs import Inputs, SimulationInputs
from .json_keys import json_keys
from .levers import levers
from .result import Result
from .shortlist import evaluate, prepare
from .simulation import warm_up, with_switching_column
from .wording import InverterWording

ANALYSIS = Analysis(
    name="inverter",
    title="Inverter",
    summary="Life of an inverter's module, from a drive cycle, the weather or operating points.",
    inputs=Inputs,
    files={
        "table": Slot("Vehicle speed, weather, or operating points over time."),
        **SLOTS,
    },
    prepare=prepare,
    slow_inputs=SimulationInputs,
    evaluate=evaluate,
    wording=InverterWording,
    json_keys=json_keys,
    levers=levers,
    settle=lambda inputs, data: with_switching_column(inputs.with_edition(), data),
    settings=Inputs.settings,
    alternatives=other_models_of_the_chips,
    warm_up=warm_up,
)


def analyse(
    inputs: Inputs,
    table: Table | None = None,
    device: Datasheet | Sequence[Datasheet] | None = None,
) -> Result:
    """Return the lives of an inverter's module in an application.

    Parameters
    ----------
    inputs
        The application, the inverter, the model, the use and the target.
    table
        The profile. None for the example.
    device
        One or more device files, as read. Values among the inputs come first.
    """
    files = [device] if isinstance(device, Datasheet) else device or ()
    data = dict(zip(ANALYSIS.places("device"), files, strict=False))
    result: Result = ANALYSIS.analyse(inputs, table=table, **data)
    return result


__all__ = ["ANALYSIS", "Inputs", "Result", "analyse"]
