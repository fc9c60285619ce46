import pytest

from core.readers import FileOptions, Role, TimeOptions, Wanted, read_table, series_from

TEMPERATURE = Role("temperature", "temperature", r"tj|温度", possible=(-200, 400))


class Options(TimeOptions, FileOptions):
    pass


@pytest.fixture
def series():
    """Read a file's content as one series over time."""

    def read(content, role=TEMPERATURE, column=None, drop_spikes=False, **options):
        options = Options.checked(options)
        table = read_table(content.encode() if isinstance(content, str) else content, options)
        return series_from(table, options, Wanted(role, column, drop_spikes=drop_spikes))

    return read
