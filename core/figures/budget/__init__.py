"""The charts and tables of the mission budget."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
