"""What is said about a stencil."""

from collections.abc import Iterator

from ...messages import UPPER_BOUND, Doubt, Note, quoted
from ...models.provenance import Method
from ...models.stencil import LEAST_AREA_RATIO, LEAST_ASPECT_RATIO, RELEASE, STANDOFF, TESTED_UM
from ...quantities import number, rounded_down, rounded_up
from ..wording import KeyFigure, Wording
from .design import SEARCHED_UM, EvenStandoff
from .pads import spans
from .result import Result

_LISTED_KINDS, _LISTED_PARTS = 10, 30
_RULES = "the area-ratio and aspect-ratio rules for paste release"


class StencilWording(Wording[Result]):
    def target(self) -> str:
        if self.result.passes is not False and self.result.meets_target is False:
            return "The target of an even stand-off"
        return "The target for paste release"

    def finding(self) -> str:
        result = self.result
        if not result.standoffs_um:
            return self._release()
        failing = (
            " Some apertures are too small to release their paste."
            if result.passes is False
            else ""
        )
        tilt = "" if result.tilt_um is None else f", with {_um(result.tilt_um)} of tilt"
        return f"The stand-off is {self._standoff_span()}{tilt}.{failing}"

    def subject(self) -> str:
        result = self.result
        stencil = f"{result.inputs.thickness_um:g} µm stencil"
        if result.footprint:
            side = f", {result.side} paste" if result.side else ""
            side += f", part {result.part}" if result.part else ""
            return f"{result.footprint.name} · {result.footprint.format}{side} · {stencil}"
        pads = (
            f"{result.study.title}, a case study in EPC's report" if result.study else "Your pads"
        )
        return f"{pads} · {stencil}"

    def key_figures(self) -> list[KeyFigure]:
        result = self.result
        figures = []
        if result.standoffs_um:
            gap = "The solder between land and lead, after reflow."
            figures.append(KeyFigure("Stand-off", self._standoff_span(), gap))
        if result.tilt_um is not None:
            meaning = "The largest difference between stand-offs."
            figures.append(KeyFigure("Tilt", _um(result.tilt_um), meaning))
        if result.measured_tilt_um is not None:
            meaning = "The same, between EPC's cross-sections."
            figures.append(KeyFigure("Measured tilt", _um(result.measured_tilt_um), meaning))
        if result.apertures:
            t, openings = result.inputs.thickness_um, [a.opening for a in result.apertures]
            area = number(min(opening.area_ratio(t) for opening in openings))
            aspect = number(min(opening.aspect_ratio(t) for opening in openings))
            figures += [
                KeyFigure("Lowest area ratio", area, f"It must be above {LEAST_AREA_RATIO}."),
                KeyFigure("Lowest aspect ratio", aspect, f"It must be above {LEAST_ASPECT_RATIO}."),
                KeyFigure(
                    "Thickest stencil that passes",
                    f"{result.thickest_whole_um:,} µm",
                    "The thickest at which every aperture of known shape passes both rules.",
                ),
            ]
        return figures

    def explanation(self) -> str:
        result = self.result
        parts = [self._release()] if result.standoffs_um and result.passes is not None else []
        if result.design:
            parts.append(_even_standoff(result.design))
        unknown = sum(not pad.openings for pad in result.pads)
        if unknown and result.standoffs_um:
            which = "the apertures" if unknown == len(result.pads) else "the other apertures"
            parts.append(f"To check the ratio rules, give the width and length of {which}.")
        return " ".join(parts)

    def _standoff_span(self) -> str:
        result = self.result
        low, high = _um(min(result.standoffs_um)), _um(max(result.standoffs_um))
        return high if low == high else f"{low.removesuffix(' µm')} to {high}"

    @property
    def _has_two_sides(self) -> bool:
        result = self.result
        return bool(
            result.footprint and result.footprint.is_board and len(result.footprint.layers) > 1
        )

    def _release(self) -> str:
        result = self.result
        at, total = f"at {result.inputs.thickness_um:g} µm", len(result.apertures)
        if small := [pad.name for pad in result.pads if pad.passes is False and not pad.openings]:
            return f"No shape of so small an area passes {at}: {spans(small)}."
        if result.failing:
            verb = "breaks" if len(result.failing) == 1 else "break"
            count = (
                f"{len(result.failing):,} of {total:,} apertures" if total > 1 else "The aperture"
            )
            parts = spans(part.reference for part in result.failing_parts)
            on_side = f" on the {result.side}" if self._has_two_sides else ""
            where = f", at {parts}" if parts else ""
            return f"{count}{on_side} {verb} a ratio rule {at}{where}, and may not release paste."
        if not total:
            return "The ratios need the apertures' width and length, and the stand-off a body area."
        which = f" on the {result.side}" if self._has_two_sides else ""
        which += "" if result.passes else " that could be checked"
        if total == 1:
            return f"The one aperture{which} passes {_RULES} {at}."
        return f"All {total:,} apertures{which} pass {_RULES} {at}."

    def more_lines(self) -> list[str]:
        result = self.result
        t = result.inputs.thickness_um
        lines = ["", "Pads"] if result.pads else []
        for pad in result.pads:
            parts = [f"k {number(pad.k)}", f"paste {number(pad.paste_mm3)} mm³"]
            parts += [f"stand-off {_um(pad.standoff_um)}"] if pad.standoff_um else []
            parts += [f"measured {_um(pad.studied.measured_um)}"] if pad.studied else []
            lines.append(f"  {pad.name}: {', '.join(parts)}")
        if result.design and result.design.exists:
            lines += ["", f"Apertures for an even {_um(result.design.standoff_um)}"]
            lines += [f"  {p.name}: {number(p.aperture_mm2)} mm²" for _, p, _ in result.design.pads]
        lines += ["", "Failing parts"] if result.failing_parts else []
        lines += [
            f"  {part.reference}: {part.failing_apertures:,} of {part.apertures:,} apertures, area "
            f"ratio from {number(part.lowest_area_ratio)}"
            for part in result.failing_parts[:_LISTED_PARTS]
        ]
        lines += ["  … and more: see --json."] * (len(result.failing_parts) > _LISTED_PARTS)
        failing = [kind for kind in result.kinds if not kind[0].opening.passes(t)]
        lines += ["", "Failing apertures"] if failing else []
        for kind in failing[:_LISTED_KINDS]:
            opening, pads = kind[0].opening, spans(a.pad for a in kind)
            place = spans(str(a.number) for a in kind) + (f" (pad {pads})" if pads else "")
            lines.append(
                f"  {place}: area ratio {number(opening.area_ratio(t))}, "
                f"aspect ratio {number(opening.aspect_ratio(t))}"
            )
        return lines + ["  … and more: see --json."] * (len(failing) > _LISTED_KINDS)

    def remarks(self) -> Iterator[Note]:
        result = self.result
        yield from result.noticed
        if result.has_target and result.passes is None:
            advice = "Give the width and length of every pad, or the paste layer as Gerber."
            yield Doubt(
                "unchecked", "Not every aperture could be checked.", advice, factors=UPPER_BOUND
            )

    def methods(self) -> list[Method]:
        return [STANDOFF, RELEASE] if self.result.design else [RELEASE, STANDOFF]


def _um(value: float) -> str:
    return f"{number(round(value, 1))} µm"


def _even_standoff(design: EvenStandoff) -> str:
    wanted = f"an even stand-off of {number(design.standoff_um)} µm"
    if design.exists:
        most = max(design.pads, key=lambda pad: abs(pad.change))
        if abs(most.change) < 0.005:
            return f"The apertures already give {wanted}."
        return (
            f"Resizing the apertures gives {wanted}. The largest change is "
            f"{100 * most.change:+.0f} % in area, at pad {quoted(most.pad.name)}."
        )
    first = next(pad for pad in design.pads if pad.problem)
    return (
        f"No design gives {wanted} with this stencil: the aperture on pad "
        f"{quoted(first.pad.name)} would be {first.problem}. {_way_out(design)}"
    )


def _way_out(design: EvenStandoff) -> str:
    ways = []
    if design.possible_um:
        low, high = rounded_up(design.possible_um[0]), rounded_down(design.possible_um[1])
        span = f"{number(low)} to" if low else "up to"
        ways.append(f"a stand-off of {span} {number(high)} µm")
    if design.thicknesses_um:
        nearest = min(design.thicknesses_um, key=lambda t: abs(t - design.thickness_um))
        untested = "" if TESTED_UM[0] <= nearest <= TESTED_UM[1] else " (k is extrapolated)"
        ways.append(f"a stencil of {nearest} µm{untested}")
    if ways:
        return f"Choose {', or '.join(ways)}."
    return (
        f"Nor does any of {SEARCHED_UM[0]} to {SEARCHED_UM[-1]} µm: change the lands or the "
        "apertures' shapes, or use a stepped stencil."
    )
