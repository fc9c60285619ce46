"""The wear of one part: its damage by kind of cycle, and its life."""

import math
from collections import Counter
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from ...mission.cycles import Cycles
from ...mission.damage import Damage, condensed, miner_sum
from ...models import Life
from ...models.power_cycling import Curve

PARTS = {"switch": "Switch", "diode": "Diode", "substrate_solder": "Substrate solder"}
KINDS = {"slow": "Load cycles", "cold_start": "Cold starts", "ripple": "Output frequency"}


@dataclass(frozen=True, eq=False)
class Share:
    """The damage that one kind of cycle does in a pass."""

    total: float
    untested: float
    by_bound: dict[str, float]
    cycles: Cycles  # Of a long record, a sample that does the same damage.

    @classmethod
    def of(cls, cycles: Cycles, curve: Curve) -> "Share":
        damage = miner_sum(cycles, curve)
        sample = condensed(cycles, damage) if damage.total else cycles[:0]
        untested = damage.untested_share * damage.total
        return cls(damage.total, untested, damage.by_bound, sample[sample.count > 0].gated(0))


@dataclass(frozen=True, eq=False)
class Wear:
    """Damage and Nf are at the failure probability of `life`."""

    life: Life
    curve: Curve
    shares: dict[str, Share]  # by kind
    max_c: float  # of the junction, or for the solder of the case

    @property
    def damage(self) -> float:
        """Miner's sum of one pass."""
        return math.fsum(share.total for share in self.shares.values())

    @property
    def wears(self) -> bool:
        return math.isfinite(self.life.years)

    def share_of(self, kind: str) -> float:
        return self.shares[kind].total / self.damage if kind in self.shares and self.damage else 0.0

    @property
    def untested_share(self) -> float:
        return sum(share.untested for share in self.shares.values()) / (self.damage or math.inf)

    def untested_by_bound(self) -> list[tuple[str, float]]:
        """Return the share of the damage beyond each bound of the tests, the largest first."""
        sums: Counter[str] = Counter()
        for share in self.shares.values():
            sums.update(share.by_bound)
        return [(bound, damage / self.damage) for bound, damage in sums.most_common() if damage]

    @cached_property
    def cycles(self) -> Cycles:
        """All kinds, one after the other."""
        parts = [share.cycles for share in self.shares.values()]
        columns = ([getattr(part, field.name) for part in parts] for field in fields(Cycles))
        return Cycles(*(np.concatenate(column, dtype=np.float64) for column in columns))

    @cached_property
    def kinds(self) -> np.ndarray:
        """The kind of each of `cycles`."""
        return np.repeat(list(self.shares), [len(share.cycles) for share in self.shares.values()])

    @cached_property
    def cycle_damage(self) -> Damage:
        return miner_sum(self.cycles, self.curve)
