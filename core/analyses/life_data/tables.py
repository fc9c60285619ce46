"""A result as tables for download."""

import numpy as np
import pandas as pd

from .result import Result


def data_table(result: Result) -> pd.DataFrame:
    """Return the results as they were understood, as a file that can be read again."""
    data, sample = result.data, result.data.sample
    unit = f"_{data.meaning.life_unit}" if data.meaning.life_unit else ""
    stress = "swing_k" if data.meaning.stress_kind == "swing" else "stress"
    kind = f"{data.meaning.temperature_kind}_" if data.meaning.temperature_kind else ""
    table = pd.DataFrame(
        {
            f"start{unit}": sample.start,
            f"end{unit}": np.where(sample.failed, sample.end, np.nan),
            "count": sample.count.astype(int),
        }
    )
    conditions = pd.DataFrame(
        {
            "leg": pd.Series(data.leg).replace("", None),
            stress: data.stress,
            f"{kind}temperature_c": data.temperature_c,
        }
    )
    return table.join(conditions.dropna(axis="columns", how="all"))


def b_lives_table(result: Result) -> pd.DataFrame:
    """Return the reported parts' B-lives and their bounds."""
    parts = result.population
    unit = f"_{result.data.meaning.life_unit}" if result.data.meaning.life_unit else ""
    return pd.DataFrame(
        [
            (p, np.nan if parts.lower_bound else parts.life(p), *parts.life_limits(p))
            for p in result.probabilities
        ],
        columns=["failure_probability", f"life{unit}", f"lower{unit}", f"upper{unit}"],
    )
