"""Studies that were shared with their files, in SQLite."""

import hashlib
import os
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..messages import InputError
from ..readers.limits import MB, from_environment

FORMAT = 1
_WAIT_S = 120  # for other writers
_LARGEST_BLOB_MB = 900  # SQLite's own limit is 1000.
_SCHEMA = """
    CREATE TABLE IF NOT EXISTS shares (
        id_sha256 TEXT PRIMARY KEY,
        key_sha256 TEXT NOT NULL,
        created TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
        content BLOB  -- a study's zip; NULL once deleted
    )
"""
_UNKNOWN = "This server has no such share. Check that the link is whole, or ask for a new one."


class Receipt(NamedTuple):
    """What the sender gets: the id that opens a share, and the key that deletes it."""

    id: str
    key: str


@dataclass(frozen=True)
class Store:
    """Only hashes of ids and keys are kept, and nothing lists them."""

    folder: Path
    quota_mb: int = 2000  # 0 turns storing off
    largest_mb: int = 200

    @classmethod
    def from_environment(cls) -> "Store":
        return cls(
            Path(os.environ.get("WEAROUT_DATA_DIR") or os.path.expanduser("~/.wearout")),  # noqa: PTH111 (never raises)
            from_environment("WEAROUT_SHARE_QUOTA_MB", cls.quota_mb, least=0),
            min(from_environment("WEAROUT_MAX_SHARE_MB", cls.largest_mb), _LARGEST_BLOB_MB),
        )

    def put(self, content: bytes) -> Receipt:
        """Store a share whole, or not at all. No earlier share ever makes room for it."""
        instead = "Save the study, and send that file instead."
        if len(content) > self.largest_mb * MB:
            raise InputError(f"A share may hold {self.largest_mb:,} MB, packed. {instead}")
        receipt = Receipt(secrets.token_hex(16), secrets.token_hex(16))
        with self._database(write=True) as database:
            (used,) = database.execute("SELECT total(length(content)) FROM shares").fetchone()
            if used + len(content) > self.quota_mb * MB:
                raise InputError(f"This server's room for shares is full. {instead}")
            database.execute(
                "INSERT INTO shares (id_sha256, key_sha256, content) VALUES (?, ?, ?)",
                (*map(_hashed, receipt), content),
            )
        return receipt

    def get(self, share_id: str) -> bytes:
        with self._database(write=False) as database:
            query = "SELECT content FROM shares WHERE id_sha256 = ?"
            row = database.execute(query, (_hashed(share_id),)).fetchone()
        if row is None:
            raise InputError(_UNKNOWN)
        if row[0] is None:
            raise InputError("The sender has deleted this share. Ask them for a new link.")
        return bytes(row[0])

    def delete(self, receipt: Receipt) -> None:
        with self._database(write=True) as database:
            query = "UPDATE shares SET content = NULL WHERE id_sha256 = ? AND key_sha256 = ?"
            if not database.execute(query, tuple(map(_hashed, receipt))).rowcount:
                raise InputError(_UNKNOWN)

    @contextmanager
    def _database(self, *, write: bool) -> Iterator[sqlite3.Connection]:
        """Yield a connection in a transaction, which is committed only if the block ends well."""
        path = self.folder / "shares.sqlite"
        try:
            if write:
                self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            elif not path.exists():
                raise InputError(_UNKNOWN)
            with closing(sqlite3.connect(path, _WAIT_S, isolation_level=None)) as database:
                database.execute("PRAGMA secure_delete = ON")
                database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                (version,) = database.execute("PRAGMA user_version").fetchone()
                if version > FORMAT:
                    raise InputError("The share store is from a newer Wearout. Tell the host.")
                if not version and not write:
                    raise InputError(_UNKNOWN)
                if not version:
                    database.execute(_SCHEMA)
                    database.execute(f"PRAGMA user_version = {FORMAT}")
                yield database
                database.execute("COMMIT")
        except (OSError, sqlite3.Error) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise InputError(f"The share store cannot be used ({reason}). Tell the host.") from None


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
