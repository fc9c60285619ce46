"""From a mission profile to temperature, cycles and damage."""
