"""Leaves out the parent's figures in a note, where they would only bring doubts."""

from collections.abc import Sequence

from crossfoot.interpret.confidence import unproven_lines
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import SCOPE_AXIS, StatementDraft
from crossfoot.interpret.statements.titles import is_among_notes


def unsound_extracts(
    drafts: Sequence[StatementDraft], report: ReportContext
) -> tuple[set[StatementDraft], list[str]]:
    """Return the parent's statements, and a warning, if they are a note that does not add up.

    Such a note is often only an extract, and no primary statement.
    """
    own = [draft for draft in drafts if draft.dimensions.get(SCOPE_AXIS) == "parent"]
    if not own or any(draft.is_given for draft in own):
        return set(), []
    if not all(is_among_notes(draft.tables[0].first_line, report) for draft in own):
        return set(), []
    if not any(unproven_lines(d) or not all(check.passed for check in d.checks) for d in own):
        return set(), []
    page = min(draft.tables[0].page for draft in own)
    return set(own), [
        f"the parent's figures in the note on page {page} do not add up, and were left out"
    ]
