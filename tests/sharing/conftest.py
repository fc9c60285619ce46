import pytest

from core.analyses import analysis_named
from core.readers import File
from core.sharing.study import Study

# Ten pulses of 80 K to 150 °C, 1 s on, for which Semikron's Nf is 1.1528e5
PULSES = "time_s,tj_c\n" + "".join(f"{t},{150 if t % 10 == 5 else 70}\n" for t in range(101))


@pytest.fixture
def pulses(file):
    return file(PULSES, "pulses.csv")


@pytest.fixture
def study():
    analysis = analysis_named("power-cycling")
    inputs = analysis.inputs.checked({"hours_per_year": 10, "chip": "sic"})
    return Study.of(analysis, inputs, {"table": File("pulses.csv", PULSES.encode())})
