"""The tables of the stencil analysis, with headings for people."""

import pandas as pd

from ...analyses.stencil import Result
from ...analyses.stencil.design import EvenStandoff, Resized
from ...analyses.stencil.pads import spans
from ...analyses.stencil.result import whole_um_below
from ...quantities import rounded_up

_OUTCOMES = {True: "pass", False: "fail", None: "shape not given"}


def aperture_kinds(result: Result, *, passing: bool) -> pd.DataFrame:
    t = result.inputs.thickness_um
    rows: list[dict[str, object]] = []
    for kind in result.kinds:
        worst = min((aperture.opening for aperture in kind), key=lambda o: o.thickest_um)
        if worst.passes(t) == passing:
            rows.append(
                {
                    "Numbers": spans(str(a.number) for a in kind) if result.layer else None,
                    "Pads": spans(a.pad for a in kind) or None,
                    "Count": len(kind),
                    "Area (mm²)": worst.area_mm2,
                    "Width (mm)": worst.width_mm,
                    "Area ratio": worst.area_ratio(t),
                    "Aspect ratio": worst.aspect_ratio(t),
                    "Thickest stencil (µm)": whole_um_below(worst.thickest_um),
                    "Breaks": " and ".join(worst.broken_rules(t)) or None,
                }
            )
    return _filled(rows)


def failing_parts(result: Result) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Part": part.reference,
            "Apertures": part.apertures,
            "Failing": part.failing_apertures,
            "Lowest area ratio": part.lowest_area_ratio,
            "Lowest aspect ratio": part.lowest_aspect_ratio,
            "Thickest stencil (µm)": whole_um_below(part.thickest_stencil_um),
        }
        for part in result.failing_parts
    )


def pads(result: Result) -> pd.DataFrame:
    rows: list[dict[str, object]] = [
        {
            "Pad": pad.name,
            "Aperture (mm²)": pad.aperture_mm2,
            "Size": "own k" if pad.own_k else pad.chosen_size or f"{pad.size} (suggested)",
            "k": pad.k,
            "Paste (mm³)": pad.paste_mm3,
            "Stand-off (µm)": pad.standoff_um,
            "Measured (µm)": pad.studied and float(pad.studied.measured_um),
            "Area ratio": pad.area_ratio,
            "Aspect ratio": pad.aspect_ratio,
            "Ratio rules": _OUTCOMES[pad.passes],
        }
        for pad in result.pads
    ]
    return _filled(rows)


def resized(design: EvenStandoff) -> pd.DataFrame:
    rows: list[dict[str, object]] = [
        {
            "Pad": item.pad.name,
            "Now (mm²)": item.was.aperture_mm2,
            "Needed (mm²)": item.pad.aperture_mm2,
            "Change": f"{round(100 * item.change):+d} %",
            "Area ratio": item.pad.area_ratio,
            "Aspect ratio": item.pad.aspect_ratio,
            "Narrowest rectangle (mm)": item.narrowest_mm and rounded_up(item.narrowest_mm + 1e-6),
            "Outcome": _outcome(item),
        }
        for item in design.pads
    ]
    return _filled(rows)


def _outcome(item: Resized) -> str:
    if item.problem or item.pad.passes:
        return item.problem or "passes"
    return "passes if wide enough" if item.narrowest_mm else "passes only if round"


def _filled(rows: list[dict[str, object]]) -> pd.DataFrame:
    """Leave out the columns that say nothing."""
    return pd.DataFrame(rows).dropna(axis="columns", how="all")
