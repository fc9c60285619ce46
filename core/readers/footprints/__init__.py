"""From a KiCad footprint or a Gerber paste layer to the apertures of a stencil."""

from .layer import Aperture, Footprint, PasteLayer
from .source import read_footprint

__all__ = ["Aperture", "Footprint", "PasteLayer", "read_footprint"]
