"""From wears, ratings, doubts and a target to a verdict, with its remedies."""

from .doubts import Scaling
from .ratings import Assessment, Rating
from .remedies import Effect, Lever, Remedy
from .target import FailureProbability, HoursPerYear, Judged, TargetYears
from .verdict import Verdict, judge

__all__ = [
    "Assessment",
    "Effect",
    "FailureProbability",
    "HoursPerYear",
    "Judged",
    "Lever",
    "Rating",
    "Remedy",
    "Scaling",
    "TargetYears",
    "Verdict",
    "judge",
]
