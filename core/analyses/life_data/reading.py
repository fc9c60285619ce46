"""Reading a file of test results."""

from contextlib import suppress

from ...messages import InputError
from ...readers import File, FileOptions, Table
from ..analysis import table_as_told


def read_results(file: File, options: FileOptions) -> Table:
    """Read a table, in which ``10,F`` is a failure at 10 and not ten degrees Fahrenheit."""
    table = table_as_told(file, options)
    if len(table.columns) == 1 and not options.delimiter:
        with suppress(InputError):
            split = table_as_told(file, options.model_copy(update={"delimiter": "comma"}))
            if not all(column.numeric for column in split.columns):
                return split
    return table
