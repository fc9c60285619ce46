"""Wear-out lifetimes of power semiconductors, free of any user interface."""

__version__ = "0.1.0"
