"""The charts and tables of the life-data analysis."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
