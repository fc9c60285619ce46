import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from core.messages import InputError
from core.sharing.access import is_allowed
from core.sharing.postgres_address import PostgresAddress
from core.sharing.store import Receipt, Store
from tests.server import ROOT


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "new" / "folder")


@pytest.fixture(params=["SQLite", "PostgreSQL"])
def any_store(request, store):
    if request.param == "SQLite":
        return store
    return Store(PostgresAddress.parse(request.getfixturevalue("database_url")))


def test_twenty_shares_made_at_once_all_open(any_store):
    store = any_store
    contents = [bytes([i]) * 200_000 for i in range(20)]
    with ThreadPoolExecutor(20) as pool:
        receipts = list(pool.map(store.put, contents))
    assert [store.get(receipt.id) for receipt in receipts] == contents
    assert {len(receipt.id) for receipt in receipts} == {32}


def test_only_the_sender_deletes(any_store):
    store = any_store
    receipt = store.put(b"confidential" * 1000)
    with pytest.raises(InputError, match="no such share"):
        store.delete(Receipt(receipt.id, receipt.id))
    store.delete(receipt)
    with pytest.raises(InputError, match="has deleted this share"):
        store.get(receipt.id)


def test_nothing_of_a_deleted_share_is_left_in_the_file(store):
    store.delete(receipt := store.put(b"confidential" * 1000))
    left = b"".join(path.read_bytes() for path in store.place.iterdir())
    assert b"confidential" not in left
    assert receipt.id.encode() not in left


def test_a_full_quota_refuses_the_new_and_keeps_the_old(any_store):
    store = replace(any_store, quota_mb=1)
    first = store.put(bytes(600_000))
    with pytest.raises(InputError, match="is full"):
        store.put(bytes(600_000))
    assert len(store.get(first.id)) == 600_000
    store.delete(first)
    assert store.put(bytes(600_000))


def test_a_process_killed_while_it_writes_loses_no_earlier_share(store):
    earlier = store.put(b"earlier")
    code = (
        "import sys, pathlib; from core.sharing.store import Store\n"
        "while True: Store(pathlib.Path(sys.argv[1])).put(bytes(100_000_000))"
    )
    path = store.place / "shares.sqlite"
    with subprocess.Popen([sys.executable, "-c", code, store.place], cwd=ROOT) as writer:
        while path.stat().st_size < 5_000_000 and writer.poll() is None:
            time.sleep(0.002)
        writer.kill()
    assert store.get(earlier.id) == b"earlier"
    assert store.get(store.put(b"later").id) == b"later"
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_looking_for_a_share_creates_nothing(store):
    with pytest.raises(InputError, match="no such share"):
        store.get("0" * 32)
    assert not store.place.exists()


def test_a_newer_or_broken_store_is_left_alone(store):
    receipt, path = store.put(b"x"), store.place / "shares.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")
    with pytest.raises(InputError, match="newer Wearout"):
        store.put(b"y")
    path.write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="cannot be used"):
        store.get(receipt.id)


@pytest.mark.parametrize(
    ("email", "verified", "allowed"),
    [
        ("A@example.org", True, True),
        ("b@example.org", True, False),
        ("b@example.com", None, True),
        ("b@example.com", False, False),
        ("b@example.com", "false", False),
        ("b@sub.example.com", True, False),
        ("b@badexample.com", True, False),
        ("b@example.net@example.com", True, False),
        ("example.com", True, False),
        (None, None, False),
    ],
)
def test_the_list_of_allowed_users(email, verified, allowed):
    assert is_allowed(email, verified, ["a@example.org", "example.com"]) is allowed
