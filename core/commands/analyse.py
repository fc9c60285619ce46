"""The subcommand of an analysis."""

from collections.abc import Callable, Mapping
from functools import partial

from ..analyses import Analysis, Answer
from ..fields import Form
from ..messages import InputError
from ..readers import File
from ..sharing.disk import check_target, save_study, write_whole
from ..sharing.study import Study
from ..sharing.title_block import BLANK, TitleBlock
from .flags import command_for
from .output import Outputs, print_json, print_result, progress


def analysis_command(analysis: Analysis) -> Callable[..., None]:
    """Return the function that runs an analysis from flags."""
    slots = {name: slot for name, slot in analysis.files.items() if slot.help}
    return command_for(analysis.inputs, slots, Outputs, partial(carry_out, analysis))


def carry_out(
    analysis: Analysis,
    inputs: Form,
    files: Mapping[str, File],
    outputs: Outputs,
    stored: TitleBlock = BLANK,
) -> None:
    """Compute, write the files that were asked for, and print the answer.

    `stored` is the title block of the study that is run, if one is.
    """
    title_block = outputs.title_block(stored)
    if any(path.suffix.lower() not in (".html", ".htm", ".xlsx") for path in outputs.report):
        raise InputError("The name after --report must end in .html or .xlsx.")
    if outputs.save_study and outputs.save_study.suffix.lower() not in (".toml", ".zip"):
        raise InputError("The name after --save-study must end in .toml or .zip.")
    targets = [*outputs.report, *filter(None, [outputs.save_study])]
    for path in targets:
        check_target(path, [file.source for file in files.values()])
    with progress() as show:
        show("Reading the file")
        data = analysis.read(inputs, files)
        show("Computing")
        result = analysis.case(inputs, **data).result
        result.verdict.remedies  # noqa: B018 (trying doubts and remedies is part of the work)
        if targets:
            show("Writing")
            _write(Study.of(analysis, result.inputs, files, title_block), result, outputs)
    if outputs.json:
        print_json(result.to_json())
    else:
        print_result(result)


def _write(study: Study, result: Answer, outputs: Outputs) -> None:
    if outputs.save_study:
        save_study(study, outputs.save_study)
    for path in outputs.report:
        from ..sharing import report, spreadsheet  # noqa: PLC0415 (Plotly is slow to import)

        make = spreadsheet.xlsx_report if path.suffix.lower() == ".xlsx" else report.html_report
        write_whole(path, make(study, result))
