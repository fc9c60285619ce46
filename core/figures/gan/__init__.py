"""The charts and tables of the GaN analysis."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
