"""Segmentation I (Silva 5.2.2) where the last rows have their labels under columns of amounts.

A government's statement of activities is set so: its general revenues fill only the last columns.
"""

from crossfoot.tables.layout import Line, Token
from crossfoot.tables.line_tests import is_words

_FEWEST_ROWS = 3


def inset_labels(body: list[Line]) -> dict[Token, int]:
    """Return how far right of the other labels each such label stands."""
    rows = [line for line in body if line.kind == "values" and line.tokens[0].kind == "text"]
    if len(rows) <= _FEWEST_ROWS or len(rows[0].tokens) <= _FEWEST_ROWS:
        return {}
    label, first, *_, last = rows[0].tokens
    inset = [line for line in rows if line.tokens[0].start > first.start]
    if len(inset) < _FEWEST_ROWS or inset != rows[-len(inset) :]:
        return {}
    # Two tables side by side have a label after an amount.
    if any(token.kind == "text" for line in rows for token in line.tokens[1:]):
        return {}
    below = rows[-len(inset) - 1].number
    labels = [line.tokens[0] for line in body if line.number > below and line.tokens]
    labels = [token for token in labels if is_words(token) and token.start > first.start]
    if not labels or max(token.end for token in labels) >= last.end:
        return {}
    return {token: token.start - label.start for token in labels}
