"""One study over many files."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from ..analyses import Answer
from ..export import csv_bytes
from ..messages import InputError
from ..readers import File
from .study import Study

Row = dict[str, Any]
CSV_START = "file,error".encode("utf-8-sig")


def answer_for(study: Study, file: File) -> Answer:
    """Run a study with another main file."""
    inputs = study.inputs
    if getattr(inputs, "example", None):  # The file takes the example's place.
        inputs = inputs.model_copy(update={"example": None})
    answer: Answer = study.analysis.run(inputs, {**study.files, study.analysis.main_slot: file})
    return answer


def result_row(document: dict[str, Any], further: dict[str, File], file: File) -> Row:
    """Return a file's results as single values, or its error. The arguments can be pickled."""
    try:
        answer = answer_for(replace(Study.from_document(document), files=further), file)
        values, verdict = _single_values(answer.to_json()), answer.verdict
    except InputError as error:
        return {"error": str(error)}
    except Exception as error:  # One file must not end a run over thousands.
        return {"error": f"Wearout failed on this file: {error!r}. Please report that."}
    words = {
        "doubts": " ".join(doubt.kind for doubt in verdict.doubts),
        "accepted": " ".join(doubt.kind for doubt in verdict.accepted),
        "cautions": " ".join([*verdict.doubts, *verdict.cautions]),
        "notes": " ".join(verdict.folded),
    }
    return {"error": "", **values, **words, "sha256": file.sha256}


def as_csv(rows: list[Row]) -> bytes:
    """Write result rows, with the long columns of words last."""
    table = pd.DataFrame(rows, dtype=object)
    words = ("answer", "cautions", "notes", "sha256")
    return csv_bytes(table[sorted(table.columns, key=lambda name: name in words)])


def _single_values(data: dict[str, Any], prefix: str = "") -> Row:
    row: Row = {}
    for key, value in data.items():
        if isinstance(value, dict):
            row |= _single_values(value, f"{prefix}{key}.")
        elif not isinstance(value, list):
            row[prefix + key] = value
    return row


def comparison(study: Study, result: Answer) -> pd.DataFrame | None:
    """Return the key figures of the main file and those compared with it, if there are any."""
    others = [file for slot, file in study.files.items() if study.analysis.is_compared(slot)]
    if not others:
        return None
    main = study.files[study.analysis.main_slot]
    return side_by_side([main, *others], lambda f: result if f is main else answer_for(study, f))


def side_by_side(files: Iterable[File], answer: Callable[[File], Answer]) -> pd.DataFrame:
    """Return a row for each file, in words. A refused file says why."""
    rows, remarks = [], []
    for file in files:
        try:
            found = answer(file)
        except InputError as error:
            rows.append({"File": file.name})
            remarks.append(str(error))
            continue
        figures = {figure.label: figure.text for figure in found.words.key_figures()}
        rows.append({"File": file.name, **figures, "Verdict": found.verdict.outcome or ""})
        urgent = (*found.verdict.doubts, *found.verdict.cautions)
        remarks.append(" ".join([*([] if figures else [found.headline()]), *urgent]))
    table = pd.DataFrame(rows).assign(Remarks=remarks).fillna("")
    return table.loc[:, (table != "").any()]
