import shutil
import socket
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import replace

import pg8000.native
import pytest

from core.messages import InputError
from core.sharing.postgres_address import PostgresAddress
from core.sharing.share import DatabaseUnavailable
from core.sharing.store import Store
from tests.postgres import wait_until
from tests.server import ROOT


def store_at(url, **limits):
    return Store(PostgresAddress.parse(url), **limits)


@contextmanager
def writers_held(postgres, store):
    """Stop writers between their insert and their commit. Yield a way to wait for some of them."""
    holder = postgres.connect(store.place.database)
    holder.run("SELECT pg_advisory_lock(:key)", key=int.from_bytes(b"wearout"))

    def waiting(count):
        query = "SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"
        wait_until(lambda: len(holder.run(query)) == count)
        return holder, holder.run(query)

    try:
        yield waiting
    finally:
        with suppress(pg8000.native.Error, OSError):  # The test may have killed the database.
            holder.close()


def rows(postgres, store):
    with postgres.connect(store.place.database) as connection:
        return connection.run("SELECT xmin::text, * FROM wearout.shares ORDER BY id_sha256")


def test_two_servers_that_write_at_once_keep_the_quota(postgres, database_url):
    store = store_at(database_url, quota_mb=1)
    store.put(b"first")
    code = (
        "from core.sharing.store import Store\n"
        "print(Store.from_environment().put(b'x' * 600_000).id, end='')"
    )
    env = {"WEAROUT_DATABASE_URL": database_url, "WEAROUT_SHARE_QUOTA_MB": "1"}
    options = {"cwd": ROOT, "env": env, "capture_output": True, "text": True, "check": False}
    with ThreadPoolExecutor() as pool:
        with writers_held(postgres, store) as waiting:
            servers = [
                pool.submit(subprocess.run, [sys.executable, "-c", code], **options) for _ in "ab"
            ]
            waiting(2)
        stored, refused = sorted((s.result() for s in servers), key=lambda done: done.returncode)
    assert store.get(stored.stdout) == b"x" * 600_000
    assert "room for shares is full" in refused.stderr
    assert len(rows(postgres, store)) == 2


def test_a_database_killed_during_a_share_holds_none_of_it(postgres, database_url):
    store = store_at(database_url)
    earlier = store.put(b"earlier")
    before = rows(postgres, store)
    with ThreadPoolExecutor() as pool, writers_held(postgres, store) as waiting:
        sharing = pool.submit(store.put, bytes(range(256)) * 10_000)
        waiting(1)
        with postgres.down(), pytest.raises(DatabaseUnavailable, match="try again in a minute"):
            sharing.result()
    assert rows(postgres, store) == before
    assert store.get(earlier.id) == b"earlier"
    assert store.get(store.put(b"later").id) == b"later"


def test_a_dropped_connection_fails_only_the_share_that_it_carried(postgres, database_url):
    store = store_at(database_url)
    store.put(b"earlier")
    with ThreadPoolExecutor() as pool, writers_held(postgres, store) as waiting:
        sharing = pool.submit(store.put, b"dropped")
        holder, [[process]] = waiting(1)
        holder.run("SELECT pg_terminate_backend(:process)", process=process)
        with pytest.raises(DatabaseUnavailable, match="try again in a minute"):
            sharing.result()
    assert store.get(store.put(b"later").id) == b"later"
    assert len(rows(postgres, store)) == 2


def test_the_wait_for_a_sleeping_database_ends(postgres, database_url):
    receipt = store_at(database_url).put(b"x")
    with postgres.asleep(), pytest.raises(DatabaseUnavailable, match="does not answer"):
        store_at(f"{database_url}?connect_timeout=1").get(receipt.id)
    assert store_at(database_url).get(receipt.id) == b"x"


def test_another_program_on_the_port_is_no_database():
    def greet(listener):
        with listener.accept()[0] as connection:
            connection.sendall(b"!\0\0\0\4")
            while connection.recv(1000):
                pass

    with ThreadPoolExecutor() as pool, socket.create_server(("127.0.0.1", 0)) as listener:
        pool.submit(greet, listener)
        url = f"postgresql://ann:x@127.0.0.1:{listener.getsockname()[1]}/x?sslmode=disable"
        with pytest.raises(DatabaseUnavailable, match="does not answer"):
            store_at(url).get("0")


@pytest.mark.parametrize(
    ("wrong", "reason"),
    [
        ({"password": "never-right"}, "refuses the user or the password"),
        ({"database": "never"}, "does not exist under that name"),
        ({"tls_mode": "verify-full"}, "certificate that cannot be verified"),
        ({"tls_mode": "verify-ca", "root_certificate": "never.crt"}, "no readable certificate"),
    ],
)
def test_a_refusal_names_its_cause_and_no_part_of_the_address(postgres, caplog, wrong, reason):
    store = Store(replace(PostgresAddress.parse(postgres.url()), **wrong))
    with pytest.raises(InputError, match=reason) as refusal:
        store.put(b"x")
    assert "never" not in f"{refusal.value} {caplog.text}"
    assert store.place.password not in repr(store)


def test_the_usual_ways_to_connect_open_the_same_share(postgres, database_url):
    receipt = store_at(database_url).put(b"x")
    for options in (
        "sslmode=disable",
        "sslmode=require&channel_binding=require",
        f"sslmode=verify-full&sslrootcert={postgres.certificate}",
        f"host={postgres.folder}",
    ):
        url = f"{database_url}?{options}".replace("postgresql:", "postgres:")
        assert store_at(url).get(receipt.id) == b"x"


def test_the_full_check_of_a_certificate_includes_its_name(postgres):
    url = f"{postgres.url().replace('127.0.0.1', 'localhost')}?sslrootcert={postgres.certificate}"
    with pytest.raises(InputError, match="no such share"):
        store_at(f"{url}&sslmode=verify-ca").get("0")
    with pytest.raises(InputError, match="cannot be verified"):
        store_at(f"{url}&sslmode=verify-full").get("0")


def test_required_tls_never_falls_back_to_plain_text(postgres):
    def is_refused():
        with pytest.raises(InputError) as refusal:
            store_at(f"{postgres.url()}?sslmode=require").get("0")
        return "does not offer the TLS" in str(refusal.value)

    with postgres.connect() as admin:
        try:
            admin.run("ALTER SYSTEM SET ssl = off")
            admin.run("SELECT pg_reload_conf()")
            assert wait_until(is_refused)
        finally:
            admin.run("ALTER SYSTEM RESET ssl")
            admin.run("SELECT pg_reload_conf()")
            wait_until(lambda: not is_refused())


@pytest.mark.parametrize(
    "url",
    [
        "mysql://ann:never@127.0.0.1/shares",
        "ann:never@127.0.0.1/shares",
        "postgresql://ann:never/shown@127.0.0.1/shares",
        "postgresql://ann:12/never@127.0.0.1/shares",
        "postgresql://ann:12?never=1@127.0.0.1/shares",
        "postgresql://ann:12#never@127.0.0.1/shares",
        "postgresql://ann:[never]@127.0.0.1/shares",
        "postgresql://ann:x@127.0.0.1/shares?sslmode=never",
        "postgresql://ann:x@127.0.0.1/shares?connect_timeout=never",
    ],
)
def test_a_malformed_address_is_refused_without_being_quoted(url):
    with pytest.raises(InputError, match="WEAROUT_DATABASE_URL") as refusal:
        PostgresAddress.parse(url)
    assert "never" not in str(refusal.value)


def test_a_small_host_takes_no_share_that_would_use_up_its_memory(monkeypatch):
    monkeypatch.setattr("core.sharing.store.memory_mb", lambda: 2700)
    assert Store.from_environment().largest_mb == 200
    monkeypatch.setenv("WEAROUT_DATABASE_URL", "postgresql://ann:x@127.0.0.1/unused")
    assert Store.from_environment().largest_mb == 67


def test_a_newer_database_is_left_alone(postgres, database_url):
    store = store_at(database_url)
    store.put(b"x")
    with postgres.connect(store.place.database) as connection:
        connection.run("UPDATE wearout.format SET version = 2")
    with pytest.raises(InputError, match="newer Wearout"):
        store.put(b"y")


@pytest.fixture
def old(tmp_path, monkeypatch):
    """A store of format 1, in a working folder that has no secrets yet."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    shutil.copy(ROOT / "tests" / "sharing" / "format_1" / "shares.sqlite", tmp_path)
    return Store(tmp_path)


def test_a_copy_keeps_links_and_deletions_and_a_second_changes_nothing(
    postgres, database_url, old, wearout, file
):
    (old.place / ".streamlit").mkdir()
    file(f'WEAROUT_DATABASE_URL = "{database_url}"', ".streamlit/secrets.toml")
    new = store_at(database_url)
    lasting, before, here, there = (old.put(bytes([i])) for i in range(4))
    old.delete(before)
    source = (old.place / "shares.sqlite").read_bytes()
    assert wearout("shares", "copy", old.place).code == 0
    assert (old.place / "shares.sqlite").read_bytes() == source
    with closing(sqlite3.connect(old.place / "shares.sqlite")) as sqlite:
        originals = sqlite.execute("SELECT * FROM shares ORDER BY id_sha256").fetchall()
    assert [tuple(row[1:]) for row in rows(postgres, new)] == originals

    new.delete(here)
    copied = rows(postgres, new)
    assert wearout("shares", "copy", old.place).out.startswith("Shares copied: 0.")
    assert rows(postgres, new) == copied

    old.delete(there)
    assert wearout("shares", "copy", old.place).out.endswith("earlier copy: 1.\n")
    assert new.get(lasting.id) == b"\0"
    for receipt in before, here, there:
        with pytest.raises(InputError, match="has deleted this share"):
            new.get(receipt.id)


def test_a_copy_that_cannot_be_made_says_why(database_url, old, wearout, monkeypatch):
    assert "set WEAROUT_DATABASE_URL" in wearout("shares", "copy", old.place).refusal
    monkeypatch.setenv("WEAROUT_DATABASE_URL", database_url)
    assert "holds shares.sqlite" in wearout("shares", "copy", "elsewhere").refusal
    monkeypatch.setenv("WEAROUT_SHARE_QUOTA_MB", "0")
    assert "Raise WEAROUT_SHARE_QUOTA_MB" in wearout("shares", "copy", old.place).refusal
