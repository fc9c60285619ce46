"""``wearout shares``: the host's care of the share store."""

import logging
import os
from pathlib import Path

from cyclopts import App

from ..host import DATABASE_URL, settings_in_secrets
from ..messages import InputError

shares = App(name="shares", help="Look after the stored shares.")


@shares.command
def copy(folder: Path, /) -> None:
    """Copy a SQLite store into the database of WEAROUT_DATABASE_URL.

    Its links and delete links go on working, and a second run changes nothing.

    Parameters
    ----------
    folder
        The folder that holds shares.sqlite.
    """
    from ..sharing.store import Store  # noqa: PLC0415 (no other command needs it)

    os.environ.update(settings_in_secrets())  # as Streamlit does for the dashboard
    if not os.environ.get(DATABASE_URL):
        raise InputError(
            f"Name the database to copy into: set {DATABASE_URL} in the environment or in "
            ".streamlit/secrets.toml."
        )
    logging.getLogger("core.sharing").addHandler(logging.NullHandler())  # The error says it all.
    copied = Store.from_environment().copy_from(folder)
    print(
        f"Shares copied: {copied.added:,}. Already there: {copied.unchanged:,}. "
        f"Deleted since an earlier copy: {copied.deleted:,}."
    )
