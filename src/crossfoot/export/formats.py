"""The output formats, and the part of each that can be done a report at a time."""

from typing import Literal

from crossfoot.export.lines import csv_lines, json_line
from crossfoot.export.report import Report
from crossfoot.export.text import describe

Format = Literal["text", "jsonl", "csv", "xlsx", "xbrl", "html"]
SUFFIXES: dict[Format, str] = {
    "text": ".txt",
    "jsonl": ".jsonl",
    "csv": ".csv",
    "xlsx": ".xlsx",
    "xbrl": ".xbrl",
    "html": ".html",
}


def render(report: Report, format: Format, *, list_facts: bool = False) -> str | Report:
    """Return a report's lines, or the report itself for a format that is written whole."""
    if format == "text":
        return describe(report, list_facts=list_facts)
    if format == "jsonl":
        return json_line(report)
    if format == "csv":
        return csv_lines(report)
    return report
