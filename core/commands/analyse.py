"""The subcommand of an analysis."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..analyses import Analysis
from ..fields import Form
from ..readers import FileOptions, read_table
from .flags import command_for
from .output import print_answer, print_json, progress


def analysis_command(analysis: Analysis) -> Callable[..., None]:
    """Return the function that runs an analysis from flags."""

    def run(inputs: Form, file: Path | None, as_json: bool) -> None:
        with progress() as show, ThreadPoolExecutor(1) as background:
            background.submit(analysis.warm_up)
            show("Reading the file")
            options = inputs if isinstance(inputs, FileOptions) else None
            table = read_table(file, options) if file else None
            show("Computing")
            result = analysis.analyse(inputs, table)
        if as_json:
            print_json(result.to_json())
        else:
            print_answer(result.to_lines(), result.notes)

    return command_for(analysis.inputs, analysis.file_help, run)
