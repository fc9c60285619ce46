"""A real PostgreSQL on loopback, with TLS and a password, for the tests of the share store."""

import itertools
import os
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

import pg8000.native

from tests.server import reserved_port

PASSWORD = "never/shown@anywhere#1"
_SETTINGS = "fsync=off", "shared_buffers=16MB", "listen_addresses=127.0.0.1"


def programs():
    """Return the folder of PostgreSQL's programs. Debian keeps them off the PATH."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    return Path(found).resolve().parent if found and shutil.which("openssl") else None


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, "The database did not get there."
        time.sleep(0.01)
    return found


class Postgres:
    def __init__(self, folder, port):
        self.folder, self.port, self._numbers = folder, port, itertools.count()
        self.certificate = folder / "data" / "server.crt"
        # It refuses to run as root.
        self._as = {"cwd": folder, **({"user": "nobody"} if os.geteuid() == 0 else {})}
        (folder / "password").write_text(PASSWORD)
        if "user" in self._as:
            for path in folder, folder / "password":
                shutil.chown(path, "nobody")
        self._run(
            programs() / "initdb",
            "-D data -U ann --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync",
        )
        self._run(
            "openssl",
            "req -x509 -newkey rsa:2048 -nodes -keyout data/server.key -out data/server.crt "
            "-subj /CN=test -addext subjectAltName=IP:127.0.0.1",
        )
        (folder / "data" / "server.key").chmod(0o600)
        with (folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write("ssl = on\n")

    def _run(self, program, arguments):
        subprocess.run([program, *arguments.split()], check=True, capture_output=True, **self._as)

    def start(self):
        command = [programs() / "postgres", "-D", "data", "-p", str(self.port), "-k", self.folder]
        command += [f"--{setting}" for setting in _SETTINGS]
        with (self.folder / "log").open("ab") as log:
            self._server = subprocess.Popen(command, stdout=log, stderr=log, **self._as)

        def answers():
            assert self._server.poll() is None, (self.folder / "log").read_text()
            with suppress(pg8000.native.Error, OSError), self.connect():
                return True

        wait_until(answers)

    def kill(self):
        """End it with no shutdown, so that its next start is a recovery from a crash."""
        self._server.send_signal(signal.SIGQUIT)
        self._server.wait()

    @contextmanager
    def down(self):
        self.kill()
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def asleep(self):
        """Take connections, and answer none."""
        self._server.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self._server.send_signal(signal.SIGCONT)

    def connect(self, database="postgres"):
        return pg8000.native.Connection(
            "ann", host="127.0.0.1", port=self.port, database=database, password=PASSWORD
        )

    def new_database(self):
        """Return the address of an empty database."""
        name = f"test{next(self._numbers)}"
        with self.connect() as connection:
            connection.run(f"CREATE DATABASE {name}")
        return self.url(name)

    def url(self, database="postgres"):
        return f"postgresql://ann:{quote(PASSWORD, safe='')}@127.0.0.1:{self.port}/{database}"


@contextmanager
def running_postgres():
    # Not TMPDIR, which may be closed to `nobody` or too long for a socket's path.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder, reserved_port() as port:
        postgres = Postgres(Path(folder), port)
        postgres.start()
        try:
            yield postgres
        finally:
            postgres.kill()
