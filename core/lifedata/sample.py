"""What a life test has shown about each part."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..messages import InputError
from ..quantities import Floats

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Sample:
    """Rows of `count` parts, each of which worked at `start` and had failed by `end`.

    The two are equal for a failure that was seen as it happened. `start` is 0 for one found at the
    first inspection, and `end` is infinite for a survivor.
    """

    start: Floats
    end: Floats
    count: Floats

    @classmethod
    def of(cls, start: ArrayLike, end: ArrayLike, count: ArrayLike = 1) -> "Sample":
        """Return a checked sample."""
        arrays = (np.atleast_1d(np.asarray(values, np.float64)) for values in (start, end, count))
        sample = cls(*np.broadcast_arrays(*arrays))
        ordered = (sample.start >= 0) & (sample.start <= sample.end)
        if not (ordered & (sample.time > 0) & np.isfinite(sample.time) & (sample.count > 0)).all():
            raise InputError(
                "Each row needs a time and a count above 0, and a start no later than its end."
            )
        return sample

    def __len__(self) -> int:
        return len(self.count)

    def __getitem__(self, rows: Mask) -> "Sample":
        return Sample(self.start[rows], self.end[rows], self.count[rows])

    @property
    def failed(self) -> Mask:
        return np.isfinite(self.end)

    @property
    def exact(self) -> Mask:
        return np.equal(self.start, self.end)

    @property
    def time(self) -> Floats:
        """When each row was last looked at."""
        return np.where(self.failed, self.end, self.start)

    @property
    def parts(self) -> int:
        return int(self.count.sum())

    @property
    def failures(self) -> int:
        return int(self.count[self.failed].sum())

    def scaled(self, factor: Floats | float) -> "Sample":
        return Sample(self.start * factor, self.end * factor, self.count)
