"""The charts and tables of the power-cycling analysis."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
