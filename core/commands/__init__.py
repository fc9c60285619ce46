"""The subcommands behind ``core/cli.py``."""
