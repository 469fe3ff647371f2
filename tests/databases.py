"""Empty databases on both engines, and a way to query them as a user would."""

import os
import sqlite3
import uuid
from contextlib import closing, contextmanager

import pytest


@contextmanager
def postgres_database():
    """Create a database on the test server, yield its URL, and drop it."""
    server = os.environ.get("CROSSFOOT_TEST_POSTGRES")
    if not server:
        pytest.skip("needs a PostgreSQL URL in CROSSFOOT_TEST_POSTGRES; .ci/postgres starts one")
    import psycopg
    from sqlalchemy import make_url

    name = f"crossfoot_test_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield make_url(server).set(database=name).render_as_string(hide_password=False)
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def query(location, sql):
    """Run one statement through the plain driver, and return its rows."""
    if str(location).startswith("postgresql://"):
        import psycopg

        connection = psycopg.connect(location, autocommit=True)
    else:
        connection = sqlite3.connect(location, isolation_level=None)
    with closing(connection):
        cursor = connection.execute(sql)
        return cursor.fetchall() if cursor.description else []
