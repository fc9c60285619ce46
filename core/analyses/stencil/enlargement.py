"""Failing apertures made larger, to try that without drawing them anew."""

from dataclasses import replace

from shapely import affinity

from ...readers.footprints import PasteLayer
from .inputs import Inputs
from .pads import PrintedPad


def enlarged_layer(layer: PasteLayer, inputs: Inputs) -> PasteLayer:
    factor = 1 + inputs.enlargement
    apertures = (
        own
        if own.opening.passes(inputs.thickness_um)
        else own._replace(
            opening=own.opening.scaled(factor**2), shape=affinity.scale(own.shape, factor, factor)
        )
        for own in layer.apertures
    )
    return replace(layer, apertures=tuple(apertures))


def enlarged_pad(pad: PrintedPad, inputs: Inputs) -> PrintedPad:
    if pad.passes is not False or not pad.openings:
        return pad
    area_factor = (1 + inputs.enlargement) ** 2
    openings = tuple(opening.scaled(area_factor) for opening in pad.openings)
    return replace(
        pad, aperture_mm2=area_factor * pad.aperture_mm2, openings=openings, studied=None
    )
