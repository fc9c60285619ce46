"""Compile the numeric loops ahead and leave them in Numba's cache, so that no user waits."""

import functools
import threading


def warm_up() -> None:
    """Run each loop once on a few made-up rows, the most used first."""
    # Late, so that a server which calls this on a thread of its own starts without delay.
    import numpy as np  # noqa: PLC0415

    from .analyses.inverter import simulation  # noqa: PLC0415
    from .mission import board_heating, cycles, heating, noise, thermal  # noqa: PLC0415
    from .mission.inverter import blocks, speed  # noqa: PLC0415

    time_s = np.arange(100.0)
    tj_c = 80 + 20 * np.sin(time_s / 5)
    cycles.warm_up()
    noise.without_noise(tj_c, 0.1)
    cycles.warm_up(heating.measure_hot_time)
    thermal.foster_response(time_s, tj_c, 1, 1)
    simulation.warm_up()
    board_heating.warm_up()
    blocks.closed_and_open(time_s, tj_c)
    speed.smoothed(time_s, tj_c.round(), 1.0, speed.Flaws(1.0, 0.0, 1))


@functools.cache
def warm_up_in_background() -> None:
    """Start `warm_up` on a thread, once in a process."""
    threading.Thread(target=warm_up, name="warm-up", daemon=True).start()


if __name__ == "__main__":
    warm_up()
