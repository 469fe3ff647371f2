"""Records as pandas DataFrames."""

from collections.abc import Iterable
from dataclasses import fields
from types import ModuleType
from typing import TYPE_CHECKING

from crossfoot.model.errors import CrossfootError
from crossfoot.model.result import Fact
from crossfoot.model.table import Table

if TYPE_CHECKING:
    import pandas


def facts_frame(facts: Iterable[Fact]) -> "pandas.DataFrame":
    """Return one row per fact."""
    names = [field.name for field in fields(Fact)]
    rows = [[getattr(fact, name) for name in names] for fact in facts]
    return _pandas().DataFrame(rows, columns=names)


def table_frame(table: Table) -> "pandas.DataFrame":
    """Return a table's body, under its joined headers."""
    body: dict[int, list[object]] = {
        index: [None] * len(table.columns)
        for index, row in enumerate(table.rows)
        if row.kind != "header"
    }
    for cell in table.cells:
        if cell.row in body:
            number = cell.number if cell.role == "data" else None
            body[cell.row][cell.col] = number.value if number else cell.text
    names = [" ".join(column.header) for column in table.columns]
    return _pandas().DataFrame(list(body.values()), columns=names)


def _pandas() -> ModuleType:
    from importlib import import_module

    try:
        return import_module("pandas")
    except ImportError:
        raise CrossfootError("to_pandas() needs pandas: install the `pandas` extra") from None
