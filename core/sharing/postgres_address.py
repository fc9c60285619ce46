"""The address of a PostgreSQL database, as hosted services hand it out."""

import ssl
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from ..host import DATABASE_URL
from ..messages import InputError

_SCHEMES = "postgresql", "postgres"
_OPTIONS = "sslmode", "sslrootcert", "channel_binding", "connect_timeout", "host"
_TLS_MODES = "disable", "allow", "prefer", "require", "verify-ca", "verify-full"
_WAIT_S = 20  # A hosted database that sleeps wakes within a few seconds.
_MALFORMED = (
    f"{DATABASE_URL} must have the form postgresql://USER:PASSWORD@HOST/DATABASE, with any "
    "/, ?, #, [ or ] in the password percent-encoded."
)


@dataclass(frozen=True)
class PostgresAddress:
    """No message quotes any part of one, because a typo can move the password into any part."""

    user: str
    password: str = field(repr=False)
    host: str  # or the folder of a Unix socket
    port: int
    database: str
    tls_mode: str
    root_certificate: str  # a path, "system" or nothing
    wait_s: int

    @classmethod
    def parse(cls, text: str) -> "PostgresAddress":
        try:
            url = urlsplit(text.strip())
            port, options = url.port or 5432, dict(parse_qsl(url.query))
            host = options.get("host") or url.hostname
        except ValueError:
            raise InputError(_MALFORMED) from None
        is_postgres = url.scheme.partition("+")[0] in _SCHEMES
        if not is_postgres or not url.username or not host or url.fragment or "@" in url.path:
            raise InputError(_MALFORMED)
        if options.keys() - _OPTIONS:
            raise InputError(f"{DATABASE_URL} takes only these options: {', '.join(_OPTIONS)}.")
        root, wait = options.get("sslrootcert", ""), options.get("connect_timeout", str(_WAIT_S))
        usual = "require" if options.get("channel_binding") == "require" else "prefer"
        mode = options.get("sslmode", "verify-full" if root else usual)
        if mode not in _TLS_MODES:
            raise InputError(f"In {DATABASE_URL}, sslmode must be one of {', '.join(_TLS_MODES)}.")
        if not wait.isdecimal() or not 1 <= int(wait) <= 600:
            raise InputError(f"In {DATABASE_URL}, connect_timeout must be 1 to 600 seconds.")
        user, password = unquote(url.username), unquote(url.password or "")
        return cls(user, password, host, port, unquote(url.path[1:]) or user, mode, root, int(wait))

    def driver_arguments(self) -> dict[str, Any]:
        """Return what pg8000 needs to connect. Its timeout holds for every reply."""
        place: dict[str, Any]
        if self.host.startswith("/"):
            place = {"unix_sock": f"{self.host}/.s.PGSQL.{self.port}", "ssl_context": False}
        else:
            place = {"host": self.host, "port": self.port, "ssl_context": self._tls()}
        account = {"user": self.user, "password": self.password, "database": self.database}
        return {**place, **account, "timeout": self.wait_s, "application_name": "wearout"}

    def _tls(self) -> ssl.SSLContext | bool | None:
        """Translate libpq's modes. To pg8000, None means TLS if the server offers it."""
        if self.tls_mode == "disable":
            return False
        if self.tls_mode in ("allow", "prefer"):
            return None
        if self.tls_mode == "require" and not self.root_certificate:
            return True
        path = None if self.root_certificate in ("", "system") else self.root_certificate
        try:
            context = ssl.create_default_context(cafile=path)
        except OSError:
            raise InputError(
                f"The file that sslrootcert names in {DATABASE_URL} is no readable certificate."
            ) from None
        # Anyone can get a certificate from a public authority, so with those the name must match.
        context.check_hostname = self.tls_mode == "verify-full" or path is None
        return context
