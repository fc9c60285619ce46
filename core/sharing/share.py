"""What the store gets from its database: a share, or no answer."""

from typing import NamedTuple

from ..messages import InputError


class DatabaseUnavailable(InputError):
    """The database cannot be used now, which says nothing about the share that was asked for."""


class Share(NamedTuple):
    id_sha256: str
    key_sha256: str
    content: bytes | None  # a study's zip; None once deleted
    created: str = ""  # in UTC; by default, when it is added
