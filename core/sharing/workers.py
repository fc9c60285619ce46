"""Where a batch runs: on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any

from ..messages import InputError, quoted
from ..readers import File
from .fleet import Row

Work = Callable[[File], Row]
_CRASHED = {"error": "The process ended on this file, most likely for lack of memory."}


def on_cores(work: Work, files: Sequence[File], jobs: int | None) -> Iterator[tuple[int, Row]]:
    """Yield each file's place and row, as it is done."""
    left = dict(enumerate(files))
    workers = min(jobs or os.cpu_count() or 1, len(files), 61)  # Windows allows no more.
    while left:
        yield from _until_a_crash(work, left, workers)
        # A crash ends all work in hand, so those files are tried again alone to find the cause.
        for place in list(left)[: 2 * workers + 1]:
            alone = list(_until_a_crash(work, {place: left.pop(place)}, 1))
            yield alone[0] if alone else (place, _CRASHED)


def _until_a_crash(work: Work, left: dict[int, File], workers: int) -> Iterator[tuple[int, Row]]:
    """Take the files out of `left` as they are done."""
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    try:
        places = {pool.submit(work, file): place for place, file in left.items()}
        for future in as_completed(places):
            row = future.result()
            del left[places[future]]
            yield places[future], row
    except BrokenProcessPool:
        return
    finally:
        pool.shutdown(cancel_futures=True)


def on_dask(work: Work, files: Sequence[File], address: str) -> Iterator[tuple[int, Row]]:
    """Send the files' content, a few at a time, so that workers need no shared disk."""
    try:
        import distributed  # noqa: PLC0415
    except ModuleNotFoundError:
        raise InputError(
            'Dask is an extra: run pip install ".[dask]" in Wearout\'s folder.'
        ) from None
    try:
        client: Any = distributed.Client(address, timeout=10, set_as_default=False)
        client.wait_for_workers(1, timeout=60)
    except (OSError, ValueError):
        raise InputError(f"No Dask scheduler with workers answers at {quoted(address)}.") from None
    with client:
        waiting = iter(enumerate(files))
        places: dict[Any, int] = {}
        running = distributed.as_completed(loop=client.loop)
        at_once = 2 * sum(client.nthreads().values())
        while (more := list(islice(waiting, at_once - len(places)))) or places:
            for place, file in more:
                try:
                    future = client.submit(work, File(file.name, file.content()), pure=False)
                except InputError as error:
                    yield place, {"error": str(error)}
                else:
                    places[future] = place
                    running.add(future)
            if places:
                done = next(running)
                try:
                    row = done.result()
                except Exception as error:  # A lost worker, or one without Wearout
                    row = {"error": f"The cluster failed on this file: {quoted(error, 200)}."}
                yield places.pop(done), row
