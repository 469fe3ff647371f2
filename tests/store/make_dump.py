"""Write the dump of a new schema version, for later releases to be tested against.

    PYTHONPATH=tests python tests/store/make_dump.py

Never run this for a version that has been released.
"""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from invented_results import balance_sheet

from crossfoot.store.database import Store
from crossfoot.store.entries import Origin, Recipe
from crossfoot.store.versions import known_versions

with TemporaryDirectory() as folder:
    path = Path(folder, "reports.db")
    with Store(path) as store:
        for name in "corrected.txt", "flagged.txt":
            result = balance_sheet(name, ("100.50", "250", "950.50"))
            store.save(result, Origin.of(name, name.encode(), f"/reports/{name}"), Recipe())
        corrected = balance_sheet(amounts=("100.50", "250", "350.50"))
        store.append_review(1, "value", {"value": "350.50"}, corrected, {(0, 3, 1): "corrected"})
    with closing(sqlite3.connect(path)) as connection:
        dump = Path(__file__).with_name(f"version_{known_versions()[-1]}.sql")
        dump.write_text("\n".join(connection.iterdump()) + "\n", encoding="utf-8")
