"""The solder joints between a GaN part and its board, after EPC's Phase 16 report."""
