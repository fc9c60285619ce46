"""The charts and tables of the inverter analysis."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
