import sqlite3
import threading
from contextlib import closing

import pytest
from databases import postgres_database, query
from invented_results import balance_sheet

from crossfoot.store import connection
from crossfoot.store.database import Store
from crossfoot.store.entries import Origin, Recipe
from crossfoot.store.errors import StoreError


def save(store):
    return store.save(balance_sheet(), Origin.of("a.txt", b"a"), Recipe())


def test_a_locked_file_is_waited_for_then_named_and_can_still_be_read(tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "_SQLITE_WAIT_SECONDS", 0.01)
    path = tmp_path / "a.db"
    with Store(path) as store, closing(sqlite3.connect(path, check_same_thread=False)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert store.documents() == []
        with monkeypatch.context() as patch, pytest.raises(StoreError, match="is locked"):
            patch.setattr(connection, "LOCK_WAIT_SECONDS", 0.1)
            save(store)
        threading.Timer(0.2, other.rollback).start()
        assert save(store).verdict == "stored"


def test_a_schema_of_its_own_lets_crossfoot_share_a_postgresql_database():
    with postgres_database() as url:
        query(url, "CREATE TABLE documents (theirs TEXT); CREATE SCHEMA figures")
        for _ in range(2):
            with Store(f"{url}?options=-csearch_path=figures") as store:
                save(store)
        assert query(url, "SELECT count(*) FROM figures.facts") == [(3,)]


def test_a_dropped_postgresql_connection_is_opened_again():
    with postgres_database() as url, Store(url) as store:
        others = "pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
        assert query(url, f"SELECT pg_terminate_backend(pid, 5000) FROM {others}")
        assert save(store).verdict == "stored"


def test_deleting_a_document_takes_its_rows_along():
    with postgres_database() as url, Store(url) as store:
        save(store)
        query(url, "DELETE FROM documents")
        assert query(url, "SELECT count(*) FROM cells") == [(0,)]
