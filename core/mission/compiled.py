"""The one way to run a loop: Numba compiles it at its first call, and caches it on disk."""

import functools
import sys
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

_lock = threading.Lock()
_unregistered_helpers: list[Callable[..., Any]] = []


def compiled(function: Function) -> Function:
    """Compile a loop when it is first called. Numba is slow to import, so that waits too."""

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        with _lock:
            dispatcher = _dispatcher(function)
        return dispatcher(*arguments)

    return cast(Function, call)


def inlined(function: Function) -> Function:
    """Let compiled loops call a helper, which must make no array.

    Numba's cache sees a change only in the file of the loop itself, so keep the two together.
    """
    _unregistered_helpers.append(function)
    return function


@functools.cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    import numba  # noqa: PLC0415

    _announce_compiling()
    while _unregistered_helpers:
        register = numba.extending.register_jitable(
            _nrt=False, forceinline=True, error_model="numpy"
        )
        register(_unregistered_helpers.pop())

    # A cache records the module's name, and this package is imported both as `core` and as
    # `wearout.core`. Numba names its files after __qualname__, so each name gets its own.
    function.__qualname__ = f"{function.__module__}.{function.__name__}".replace(".", "_")
    try:
        return numba.njit(function, cache=True, nogil=True, error_model="numpy")
    except RuntimeError:  # Neither the install nor the user's cache folder is writable.
        return numba.njit(function, nogil=True, error_model="numpy")


@functools.cache
def _announce_compiling() -> None:
    """Have a terminal say, once, why it waits. Loading a loop from the cache says nothing."""
    from numba.core import event  # noqa: PLC0415

    class Announcer(event.Listener):  # type: ignore[misc]
        has_spoken = False

        def on_start(self, started: Any) -> None:
            is_ours = started.data["dispatcher"].py_func.__module__.startswith(__package__)
            if is_ours and not self.has_spoken and sys.stderr and sys.stderr.isatty():
                self.has_spoken = True
                print("Compiling the numeric loops. Later runs will not need to.", file=sys.stderr)

        def on_end(self, ended: Any) -> None:
            pass

    event.register("numba:compile", Announcer())
