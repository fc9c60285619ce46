"""The drawings, charts and tables of the stencil analysis."""

from .layout import downloads, tabs

__all__ = ["downloads", "tabs"]
