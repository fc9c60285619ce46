"""The charts and tables of a converter."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
