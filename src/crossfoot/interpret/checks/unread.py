"""Finds the amounts that stand in a statement's columns, and could not be read as numbers."""

import re
from collections.abc import Iterator

from crossfoot.interpret.draft import StatementDraft
from crossfoot.model.document import Document

_AMOUNT = re.compile(r"\W{0,4}\d{1,3}(?:[,.' ]\d{3})+(?![\d/-])")
_QUOTED_LETTERS = 30


def unread_amounts(draft: StatementDraft, document: Document) -> Iterator[str]:
    """Yield a reason for review for each row that has such a cell, and so lacks a figure."""
    read = {(row.table.id, cell.col) for row in draft.rows for cell in row.cells.values()}
    short = {(r.table.id, r.table_row) for r in draft.rows if len(r.cells) < len(draft.columns)}
    for table in draft.tables:
        for cell in table.cells:
            lacking = (table.id, cell.col) in read and (table.id, cell.row) in short
            if lacking and not cell.number and _AMOUNT.match(cell.text):
                line = table.rows[cell.row].first_line
                place = f"page {document.page_of(line)}, line {line}"
                yield f"“{cell.text[:_QUOTED_LETTERS]}” ({place}) could not be read as an amount"
