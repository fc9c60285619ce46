"""Studies that were shared with their files, in SQLite or in the host's PostgreSQL."""

import hashlib
import os
import secrets
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..host import DATABASE_URL, memory_mb
from ..messages import InputError, quoted
from ..readers.limits import MB, from_environment
from .postgres_address import PostgresAddress
from .share import Share

if TYPE_CHECKING:
    from .table import ShareTable

_FILE = "shares.sqlite"
_LARGEST_IN_SQLITE_MB = 900  # Its own limit is 1000.
_LARGEST_IN_POSTGRES_MB = 500  # A message may have 1 GB, and a byte travels as two digits.
_SHARE_OF_MEMORY = 40  # pg8000 needs ten times a share's size, and may take a quarter.
_UNKNOWN = "This server has no such share. Check that the link is whole, or ask for a new one."
_INSTEAD = "Save the study, and send that file instead."


class Receipt(NamedTuple):
    """What the sender gets: the id that opens a share, and the key that deletes it."""

    id: str
    key: str


class Copied(NamedTuple):
    """How many shares a copy added, deleted because the source had, and left as they were."""

    added: int
    deleted: int
    unchanged: int


@dataclass(frozen=True)
class Store:
    """Only hashes of ids and keys are kept, so not even the host can list the links."""

    place: Path | PostgresAddress  # A path is the folder of the SQLite file.
    quota_mb: int = 2000  # 0 turns storing off
    largest_mb: int = 200

    @classmethod
    def from_environment(cls) -> "Store":
        url = os.environ.get(DATABASE_URL)
        folder = Path(os.environ.get("WEAROUT_DATA_DIR") or os.path.expanduser("~/.wearout"))  # noqa: PTH111 (never raises)
        ceiling_mb = _LARGEST_IN_POSTGRES_MB if url else _LARGEST_IN_SQLITE_MB
        usual_mb = min(cls.largest_mb, memory_mb() // _SHARE_OF_MEMORY) if url else cls.largest_mb
        return cls(
            PostgresAddress.parse(url) if url else folder,
            from_environment("WEAROUT_SHARE_QUOTA_MB", cls.quota_mb, least=0),
            min(from_environment("WEAROUT_MAX_SHARE_MB", usual_mb), ceiling_mb),
        )

    def put(self, content: bytes) -> Receipt:
        """Store a share whole, or not at all. No earlier share ever makes room for it."""
        if len(content) > self.largest_mb * MB:
            raise InputError(f"A share may hold {self.largest_mb:,} MB, packed. {_INSTEAD}")
        receipt = Receipt(secrets.token_hex(16), secrets.token_hex(16))
        share = Share(_hashed(receipt.id), _hashed(receipt.key), content)
        if not self._table().add(share, self.quota_mb * MB):
            raise InputError(f"This server's room for shares is full. {_INSTEAD}")
        return receipt

    def get(self, share_id: str) -> bytes:
        share = self._table().find(_hashed(share_id))
        if share is None:
            raise InputError(_UNKNOWN)
        if share.content is None:
            raise InputError("The sender has deleted this share. Ask them for a new link.")
        return share.content

    def delete(self, receipt: Receipt) -> None:
        if not self._table().erase(_hashed(receipt.id), _hashed(receipt.key)):
            raise InputError(_UNKNOWN)

    def copy_from(self, folder: Path) -> Copied:
        """Take over a SQLite store, share by share. What either side has deleted stays deleted."""
        if not os.path.isfile(folder / _FILE):  # noqa: PTH113 (never raises)
            raise InputError(f"{quoted(folder, 200)} is not a folder that holds {_FILE}.")
        source, target = Store(folder)._table(), self._table()
        theirs, ours = source.sizes(), target.sizes()
        new = {name: size or 0 for name, size in theirs.items() if name not in ours}
        stale = [name for name in ours if ours[name] is not None and theirs.get(name, 0) is None]
        if max(new.values(), default=0) > _LARGEST_IN_POSTGRES_MB * MB:
            raise InputError(
                f"The folder has a share of over {_LARGEST_IN_POSTGRES_MB} MB, which PostgreSQL "
                "cannot take. Have its sender delete it first."
            )
        for share in filter(None, map(source.find, stale)):
            target.erase(share.id_sha256, share.key_sha256)
        for share in filter(None, map(source.find, new)):
            if not target.add(share, self.quota_mb * MB):
                raise InputError(
                    f"The shares need more than the quota of {self.quota_mb:,} MB. Raise "
                    "WEAROUT_SHARE_QUOTA_MB, and run this again to copy the rest."
                )
        return Copied(len(new), len(stale), len(theirs) - len(new) - len(stale))

    def _table(self) -> "ShareTable":
        # Late, because SQLAlchemy is slow to import and most visits never need it.
        from .database import Postgres, Sqlite  # noqa: PLC0415
        from .table import ShareTable  # noqa: PLC0415

        place = self.place
        return ShareTable(Sqlite(place / _FILE) if isinstance(place, Path) else Postgres(place))


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
