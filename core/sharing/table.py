"""The queries on the table of shares, which are the same for every database."""

from dataclasses import dataclass
from datetime import UTC, datetime

import sqlalchemy as sa

from .database import SHARES, Database
from .share import Share

_SIZE = sa.func.length(SHARES.c.content)
_USED = sa.select(sa.func.coalesce(sa.func.sum(_SIZE), 0))


@dataclass(frozen=True)
class ShareTable:
    """Each method is one transaction."""

    database: Database

    def add(self, share: Share, most_bytes: int) -> bool:
        """Add a share, unless all would then hold more than `most_bytes`."""
        created = share.created or f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}"
        size = len(share.content or b"")
        with self.database.writing() as connection:
            if size and connection.execute(_USED).scalar_one() + size > most_bytes:
                return False
            connection.execute(SHARES.insert(), share._replace(created=created)._asdict())
            # Only now, so that no writer waits while another's data is on its way.
            self.database.exclude_other_writers(connection)
            if size and connection.execute(_USED).scalar_one() > most_bytes:
                connection.rollback()
                return False
        return True

    def find(self, id_sha256: str) -> Share | None:
        columns = (SHARES.c[name] for name in Share._fields)
        rows = self.database.read(sa.select(*columns).where(SHARES.c.id_sha256 == id_sha256))
        return Share(*rows[0]) if rows else None

    def erase(self, id_sha256: str, key_sha256: str) -> bool:
        """Erase a share's content if the key is its own. Its row stays, to say so."""
        its_own = SHARES.c.id_sha256 == id_sha256, SHARES.c.key_sha256 == key_sha256
        with self.database.writing() as connection:
            erased = connection.execute(SHARES.update().where(*its_own).values(content=None))
            return erased.rowcount > 0

    def sizes(self) -> dict[str, int | None]:
        """Return each share's bytes by the hash of its id, or None if it was deleted."""
        rows = self.database.read(sa.select(SHARES.c.id_sha256, _SIZE))
        return {row[0]: row[1] for row in rows}
