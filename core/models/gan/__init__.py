"""Wear-out and pulse limits of EPC's enhancement-mode GaN transistors."""
