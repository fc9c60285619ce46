"""Times as NumPy and pandas hold them, which a plain cast would read as nanoseconds or the like."""

import numpy as np
from numpy.typing import ArrayLike

from .quantities import Floats

_SECOND = np.timedelta64(1, "s")


def _kind(values: ArrayLike) -> str:
    """The values' own type comes first, because NumPy turns dates with a zone into objects."""
    return str(getattr(getattr(values, "dtype", None), "kind", "") or np.asarray(values).dtype.kind)


def are_times(values: ArrayLike) -> bool:
    return _kind(values) in "mM"


def in_seconds(values: ArrayLike) -> Floats:
    """Return durations in s, dates in s from the first, and plain numbers as they are."""
    kind = _kind(values)
    if kind == "M":
        dates = np.asarray(values, dtype="datetime64[ns]")
        first = next(iter(dates[~np.isnat(dates)]), np.datetime64("NaT", "ns"))
        return np.asarray((dates - first) / _SECOND, dtype=np.float64)
    if kind == "m":
        return np.asarray(np.asarray(values) / _SECOND, dtype=np.float64)
    return np.asarray(values, dtype=np.float64)
