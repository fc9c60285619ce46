"""The charts and tables of the solder analysis."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
