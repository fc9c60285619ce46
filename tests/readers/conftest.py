import pytest

from core.readers import FileOptions, SeriesOptions, Wanted, read_table, series_from
from core.readers.guess import measured

TEMPERATURE = measured("temperature", "temperature", r"tj|温度", possible=(-200, 400))


class Options(SeriesOptions, FileOptions):
    pass


@pytest.fixture
def series():
    """Read a file's content as one series over time."""

    def read(content, role=TEMPERATURE, column=None, temperature_unit=None, **options):
        options = Options.checked(options)
        table = read_table(content.encode() if isinstance(content, str) else content, options)
        wanted = Wanted(role, column, temperature_unit, unit_setting="temperature_unit")
        return series_from(table, options, wanted)

    return read
