"""Rainflow counting after ASTM E1049-85 (2017): which peak closes with which valley.

A one-off record follows clause 5.4.4 and leaves half cycles. A repeating one follows clause 5.4.5:
it is read round from its highest point back to that point, and every cycle closes.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import rainflow
from numpy.typing import NDArray

from ..messages import InputError
from ..progress import report
from ..quantities import Floats
from .compiled import compiled, inlined

Indices = NDArray[np.int32]

# Reversals are found a block at a time, so that they are closed while still in the CPU's cache.
_BLOCK = 2048
_STAGE = 64 * _BLOCK


class Loops(NamedTuple):
    """Counted ranges, by the samples at their two ends. Half cycles are in the record's order."""

    valley: Indices
    peak: Indices
    half: NDArray[np.bool_]  # whether it is only half a cycle

    @classmethod
    def room_for(cls, samples: int, *, repeating: bool) -> "Loops":
        """Return room for the most loops possible. Memory backs it only as far as it is filled."""
        size = samples // (2 if repeating else 1) + 2
        return cls(np.empty(size, np.int32), np.empty(size, np.int32), np.zeros(size, np.bool_))

    def part(self, which: slice | NDArray[Any]) -> "Loops":
        return Loops(self.valley[which], self.peak[which], self.half[which])


def close_loops(
    values: Floats, loops: Loops, *, repeating: bool, least: float = 0.0
) -> Iterator[slice]:
    """Count the rainflow ranges of a series into `loops`.

    It is read a stage at a time, and the ranges that are still open are carried along. Each part of
    `loops` is yielded once it is filled. Whole cycles below `least` are left out. Unless the series
    is `repeating`, half cycles remain.
    """
    n = len(values)
    if n > np.iinfo(np.int32).max:
        raise InputError(f"A record of {n:,} samples is too long to count. Split it.")
    first = int(values.argmax()) if repeating else 0
    stack, stack_at = np.empty(n + 2), np.empty(n + 2, np.int32)
    stack[0], stack_at[0] = values[first], first
    # The way that the record last went (0 for none yet), the loops found, the ends of the stack.
    state = np.array([0, 0, 0, 1])
    stretches = [(first + 1, n), (0, first + 1)] if repeating else [(1, n)]
    stages = [(i, min(i + _STAGE, end)) for at, end in stretches for i in range(at, end, _STAGE)]
    done = 0
    for place, (start, stop) in enumerate(stages):
        if place:
            report("Counting cycles", place / len(stages))
        # Each stage has the sample before it too, which for the record's start is its last.
        stage = values[start - 1 : stop] if start else np.r_[values[n - 1], values[:stop]]
        rules = place == len(stages) - 1, repeating, float(least)
        stage = np.require(stage, requirements=("C", "W"))
        _close(stage, start - 1, n, *rules, state, stack, stack_at, *loops)
        yield slice(done, done := int(state[1]))

    residue, residue_at = stack[state[2] : state[3]], stack_at[state[2] : state[3]]
    found = done
    for size, _, count, start, end in rainflow.extract_cycles(residue.tolist()):
        if count < 1 or size >= least:
            ends = (start, end) if residue[start] < residue[end] else (end, start)
            loops.valley[found], loops.peak[found] = residue_at[ends[0]], residue_at[ends[1]]
            loops.half[found] = count < 1
            found += 1
    yield slice(done, found)


@inlined
def _find_reversals(
    values: Floats, start: int, stop: int, rising: bool, out: NDArray[np.int64]
) -> tuple[int, bool]:
    """Note the samples before which the direction turns. No branch: noise would mispredict it."""
    found, last = np.uint64(0), values[start - 1]
    for i in range(np.uint64(start), np.uint64(stop)):
        value = values[i]
        now_rising = (value > last) | (rising & (value == last))
        out[found] = i
        found += np.uint64(now_rising != rising)
        rising, last = now_rising, value
    return np.int64(found), rising  # type: ignore[return-value]


@compiled
def _close(
    values: Floats,
    first: int,
    samples: int,
    ends: bool,
    repeating: bool,
    least: float,
    state: NDArray[np.int64],
    stack: Floats,
    stack_at: Indices,
    valley: Indices,
    peak: Indices,
    half: NDArray[np.bool_],
) -> None:
    """Read a stage from sample `first` on. It `ends` the record or not. Carry `state` along."""
    start, stop = 1, len(values)
    while not state[0]:  # Before the first move there is no direction to turn from.
        if start == stop:
            return
        state[0] = np.sign(values[start] - values[start - 1])
        start += not state[0]

    one, two = np.uint64(1), np.uint64(2)  # Unsigned indices spare the check for negative ones.
    rising = state[0] > 0
    found, bottom, top = np.uint64(state[1]), np.uint64(state[2]), np.uint64(state[3])
    turns = np.empty(_BLOCK + 1, np.int64)
    for block in range(start, stop, _BLOCK):
        count, rising = _find_reversals(values, block, min(block + _BLOCK, stop), rising, turns)
        if ends and block + _BLOCK >= stop:  # The end point counts.
            turns[count] = stop
            count += 1

        for turn in turns[:count]:
            value, at = values[np.uint64(turn - 1)], first + turn - 1
            while top - bottom >= two:
                older, newer = stack[top - two], stack[top - one]
                size = abs(newer - older)
                if abs(value - newer) < size:
                    break
                falls = np.uint64(older > newer)
                valley[found], peak[found] = (
                    stack_at[top - two + falls],
                    stack_at[top - one - falls],
                )
                if top - bottom == two and not repeating:  # The range holds the starting point.
                    half[found] = True
                    bottom, found = bottom + one, found + one
                else:
                    top, found = top - two, found + np.uint64(size >= least)
            stack[top], stack_at[top] = value, at if at >= 0 else samples - 1
            top += one
    state[0], state[1], state[2], state[3] = 1 if rising else -1, found, bottom, top
