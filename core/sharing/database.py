"""Transactions on the table of shares, and all that differs between SQLite and PostgreSQL."""

import logging
import sqlite3
import ssl
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import DBAPIError, SQLAlchemyError

from ..messages import InputError
from .postgres_address import PostgresAddress
from .share import DatabaseUnavailable

FORMAT = 1
SHARES = sa.Table(
    "shares",
    sa.MetaData(),
    sa.Column("id_sha256", sa.Text, primary_key=True),
    sa.Column("key_sha256", sa.Text, nullable=False),
    sa.Column("created", sa.Text, nullable=False, server_default=sa.func.current_timestamp()),
    sa.Column("content", sa.LargeBinary),  # a study's zip; NULL once deleted
)

_LOG = logging.getLogger(__name__)
_SQLITE_WAIT_S = 120  # for other writers
_SCHEMA = "wearout"  # Some hosted services publish the default schema through a web API.
_WRITERS_LOCK = int.from_bytes(b"wearout")
_REASONS = {  # by the start of PostgreSQL's error code
    "08": "has dropped the connection",
    "25006": "is read-only",
    "28": "refuses the user or the password",
    "3D": "does not exist under that name",
    "42501": "denies this user a permission that it needs",
    "53100": "has a full disk",
    "53300": "has too many connections",
    "57": "is starting or stopping",
}
_MAY_PASS = "does not answer", _REASONS["08"], _REASONS["53300"], _REASONS["57"]


class Database(ABC):
    def read(self, query: sa.Executable) -> Sequence[Sequence[Any]]:
        """Return the rows of a query. Where nothing was ever stored, this creates nothing."""
        with self._explained():
            if not self._may_exist():
                return []
            with self._connect() as connection:
                self._begin(connection, write=False)
                return connection.execute(query).all() if self._has_table(connection) else []

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """Yield a connection in a transaction, which is committed only if the block ends well."""
        with self._explained(), self._connect() as connection:
            self._begin(connection, write=True)
            if not self._has_table(connection):
                self.exclude_other_writers(connection)
                if not self._has_table(connection):
                    self._create(connection)
                connection.commit()
                self._begin(connection, write=True)
            yield connection
            connection.commit()

    def _has_table(self, connection: sa.Connection) -> bool:
        version = self._version(connection)
        if version > FORMAT:
            raise InputError("The share store is from a newer Wearout. Tell the host.")
        return version > 0

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (OSError, UnicodeError, SQLAlchemyError) as error:
            cause = error.orig if isinstance(error, DBAPIError) and error.orig else error
            raise DatabaseUnavailable(self._explanation(cause)) from None

    @abstractmethod
    def exclude_other_writers(self, connection: sa.Connection) -> None:
        """From here to the commit, see all that others have written and let them commit no more."""

    @abstractmethod
    def _may_exist(self) -> bool: ...

    @abstractmethod
    def _connect(self) -> sa.Connection: ...

    @abstractmethod
    def _begin(self, connection: sa.Connection, *, write: bool) -> None: ...

    @abstractmethod
    def _version(self, connection: sa.Connection) -> int:
        """Return the store's format, or 0 before the first share."""

    @abstractmethod
    def _create(self, connection: sa.Connection) -> None: ...

    @abstractmethod
    def _explanation(self, error: BaseException) -> str: ...


@dataclass(frozen=True)
class Sqlite(Database):
    path: Path

    def exclude_other_writers(self, connection: sa.Connection) -> None:
        """A writer has had the file to itself since it began."""

    def _may_exist(self) -> bool:
        return self.path.exists()

    def _connect(self) -> sa.Connection:
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        return sa.create_engine(
            "sqlite://",
            creator=lambda: sqlite3.connect(self.path, _SQLITE_WAIT_S, isolation_level=None),
            poolclass=sa.NullPool,
            hide_parameters=True,
        ).connect()

    def _begin(self, connection: sa.Connection, *, write: bool) -> None:
        connection.exec_driver_sql("PRAGMA secure_delete = ON")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")

    def _version(self, connection: sa.Connection) -> int:
        return int(connection.exec_driver_sql("PRAGMA user_version").scalar_one())

    def _create(self, connection: sa.Connection) -> None:
        SHARES.create(connection, checkfirst=True)
        connection.exec_driver_sql(f"PRAGMA user_version = {FORMAT}")

    def _explanation(self, error: BaseException) -> str:
        reason = error.strerror if isinstance(error, OSError) else error
        return f"The share store cannot be used ({reason}). Tell the host."


@dataclass(frozen=True)
class Postgres(Database):
    address: PostgresAddress

    def exclude_other_writers(self, connection: sa.Connection) -> None:
        # A server that vanishes while it holds the lock must not hold up the others for good.
        limit_ms = 1000 * self.address.wait_s
        connection.exec_driver_sql(f"SET LOCAL idle_in_transaction_session_timeout = {limit_ms}")
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")

    def _may_exist(self) -> bool:
        return True

    def _connect(self) -> sa.Connection:
        try:
            return _engine(self.address).connect()
        except KeyError:  # pg8000 looks up the first byte of a reply, even another program's.
            raise ConnectionError from None

    def _begin(self, connection: sa.Connection, *, write: bool) -> None:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")

    def _version(self, connection: sa.Connection) -> int:
        if not sa.inspect(connection).has_table("format", _SCHEMA):
            return 0
        return int(connection.exec_driver_sql(f"SELECT version FROM {_SCHEMA}.format").scalar_one())

    def _create(self, connection: sa.Connection) -> None:
        if not sa.inspect(connection).has_schema(_SCHEMA):  # Its owner may lack the right to ask.
            connection.exec_driver_sql(f"CREATE SCHEMA {_SCHEMA}")
        SHARES.create(connection)
        connection.exec_driver_sql(f"CREATE TABLE {_SCHEMA}.format AS SELECT {FORMAT} AS version")

    def _explanation(self, error: BaseException) -> str:
        """Use our own words alone, in the log too: the driver's quote parts of the address."""
        sentence = f"The database of shares {_reason(error)}"
        _LOG.warning("%s.", sentence)
        if sentence.endswith(_MAY_PASS):
            return f"{sentence}, so try again in a minute or tell the host."
        return f"{sentence}, which only the host can mend."


@lru_cache(maxsize=1)
def _engine(address: PostgresAddress) -> sa.Engine:
    """Each transaction connects anew, so no connection goes stale or keeps a database awake."""
    return sa.create_engine(
        "postgresql+pg8000://",
        connect_args=address.driver_arguments(),
        poolclass=sa.NullPool,
        hide_parameters=True,
        execution_options={"schema_translate_map": {None: _SCHEMA}},
    )


def _reason(error: BaseException) -> str:
    detail = error.args[0] if error.args else None
    if isinstance(detail, dict):
        code = str(detail.get("C"))
        known = (reason for start, reason in _REASONS.items() if code.startswith(start))
        return next(known, f"reports PostgreSQL's error {code}")
    if isinstance(error, ssl.SSLCertVerificationError):
        return "has a certificate that cannot be verified"
    if detail == "Server refuses SSL":
        return "does not offer the TLS that its address asks for"
    return "does not answer"
