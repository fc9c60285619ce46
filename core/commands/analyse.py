"""The subcommand of an analysis."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor

from ..analyses import Analysis
from ..fields import Form
from ..readers import File
from .flags import command_for
from .output import print_json, print_result, progress


def analysis_command(analysis: Analysis) -> Callable[..., None]:
    """Return the function that runs an analysis from flags."""

    def run(inputs: Form, files: Mapping[str, File], as_json: bool) -> None:
        with progress() as show, ThreadPoolExecutor(1) as background:
            background.submit(analysis.warm_up)
            show("Reading the file")
            data = analysis.read(inputs, files)
            show("Computing")
            result = analysis.analyse(inputs, **data)
        if as_json:
            print_json(result.to_json())
        else:
            print_result(result)

    return command_for(analysis.inputs, {n: slot.help for n, slot in analysis.files.items()}, run)
