"""The ``wearout`` command."""

import gc
import os
import sys
from collections.abc import Sequence
from itertools import takewhile
from typing import NoReturn

# Before NumPy loads. Our matrices are tiny, and its idle threads would spin on the cores we need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from cyclopts import App, CycloptsError

from . import __version__
from .analyses import NAMES, analysis_named
from .commands import studies
from .commands.analyse import analysis_command
from .commands.inspect import inspect
from .commands.parts import parts
from .commands.qualify import qualify_command
from .commands.serve import serve
from .commands.shares import shares
from .commands.short_help import shorten
from .commands.terminal import keep_every_sign
from .commands.validate import validate
from .messages import InputError
from .readers.file import STANDARD_INPUT

BAD_INPUT = 2
_HELP_ALL = "--help-all"


def _app(names: Sequence[str], *, short_help: bool = False) -> App:
    """Return the command, with those of the analyses that it needs. Each takes time to load."""
    app = App(
        name="wearout",
        help="How long a power semiconductor lasts. With no command, serves the dashboard.",
        version=__version__,
        help_format="plaintext",
        result_action="return_int_as_exit_code_else_zero",
    )
    app.default(serve)
    for name in names:
        analysis = analysis_named(name)
        command_of = qualify_command if name == "qualify" else analysis_command
        function = command_of(analysis)
        below = shorten(function, analysis) if short_help else None
        app.command(function, name=name, help=analysis.summary, help_epilogue=below)
    app.command(inspect, name="inspect", help="Show how a file is read.")
    app.command(parts)
    app.command(studies.run)
    app.command(studies.batch)
    app.command(shares)
    app.command(validate)
    return app


def _needed(command: str, flags: set[str]) -> Sequence[str]:
    if command in NAMES:
        return [command]
    if command == "parts":
        return []
    serves = command.partition("=")[0] in ("", "--host", "--port")
    return [] if serves and not flags & {"--help", "-h", _HELP_ALL} else NAMES


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code."""
    keep_every_sign()
    given = sys.argv[1:] if arguments is None else arguments
    arguments = [str(STANDARD_INPUT) if argument == "-" else argument for argument in given]
    command, flags = "".join(arguments[:1]), set(takewhile("--".__ne__, arguments))
    # With either, cyclopts prints the help and runs nothing.
    short_help = bool(flags & {"--help", "-h"}) and _HELP_ALL not in flags
    if _HELP_ALL in flags:
        arguments[arguments.index(_HELP_ALL)] = "--help"
    try:
        app = _app(_needed(command, flags), short_help=short_help)
        code: int = app(arguments, exit_on_error=False, print_error=False)
    except CycloptsError as error:
        problem = f"{error} (See {_HELP_ALL if command in NAMES else '--help'}.)"
    except InputError as error:
        problem = str(error)
    else:
        return code
    print("wearout:", *problem.split(), file=sys.stderr)
    return BAD_INPUT


def run() -> NoReturn:
    """Be the command."""
    # Numba's start-up makes many objects and no garbage, and so sets off one collection after
    # another, the last of them at the exit. Together they would take a third of a short run.
    gc.set_threshold(100_000)
    sys.unraisablehook = lambda _: None  # asammdf fails again when it tidies up a damaged file.
    sys.setswitchinterval(2e-4)  # Or an import on one thread keeps the reading threads waiting.
    try:
        code = main()
        sys.stdout.flush()
    except BrokenPipeError:  # The reader has seen enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        code = 0
    gc.freeze()
    sys.exit(code)


if __name__ == "__main__":
    run()
