"""Financial reports, turned into checked figures."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from crossfoot.api import extract, find_tables, load_figures
    from crossfoot.figures.records import Figure
    from crossfoot.figures.summary import Summary
    from crossfoot.knowledge.registry import load_plugin
    from crossfoot.model.errors import CrossfootError
    from crossfoot.model.result import Check, Fact, Result, Statement
    from crossfoot.model.settings import Settings
    from crossfoot.model.table import Cell, Table
    from crossfoot.tables.finder import Stages
    from crossfoot.tables.structure.paths import StructuredTable
    from crossfoot.tables.trace import Trace

__all__ = [
    "Cell",
    "Check",
    "CrossfootError",
    "Fact",
    "Figure",
    "Result",
    "Settings",
    "Stages",
    "Statement",
    "StructuredTable",
    "Summary",
    "Table",
    "Trace",
    "extract",
    "find_tables",
    "load_figures",
    "load_plugin",
]

# Imported on first use, so that the command starts fast.
_MODULES = {
    "api": ("extract", "find_tables", "load_figures"),
    "figures.records": ("Figure",),
    "figures.summary": ("Summary",),
    "knowledge.registry": ("load_plugin",),
    "model.errors": ("CrossfootError",),
    "model.result": ("Check", "Fact", "Result", "Statement"),
    "model.settings": ("Settings",),
    "model.table": ("Cell", "Table"),
    "tables.finder": ("Stages",),
    "tables.structure.paths": ("StructuredTable",),
    "tables.trace": ("Trace",),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
