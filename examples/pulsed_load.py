"""The life of a module under an illustrative pulsed load, by every model."""

import numpy as np
from wearout.core.analyses.power_cycling import Inputs, analyse
from wearout.core.readers import table_from_columns

time_s = np.arange(600) / 10
profile = table_from_columns({"time_s": time_s, "loss_w": np.where(time_s < 5, 380, 0)})
inputs = Inputs(source="power", coolant_c=55, hours_per_year=4000, all_models=True)
result = analyse(inputs, profile)

print(result.headline())
for own in result.by_model:
    print(f"{own.model}: {own.life.at(0.01).sentence()}")
