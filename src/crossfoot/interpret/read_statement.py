"""Takes one statement through the steps, from its tables to its checks."""

from collections.abc import Sequence

from crossfoot.interpret.checks.shares import settle_share_scale
from crossfoot.interpret.checks.within import verify
from crossfoot.interpret.concepts.match import match_concepts
from crossfoot.interpret.concepts.signs import settle_signs
from crossfoot.interpret.concepts.standards import settle_standards
from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.frame.build_columns import build_columns
from crossfoot.interpret.frame.vouchers import Voucher
from crossfoot.interpret.rows.rolls import mark_balances
from crossfoot.interpret.rows.totals import build_structure
from crossfoot.interpret.statements.candidates import StatementCandidate
from crossfoot.model.decisions import Decisions
from crossfoot.model.table import Overrides


def read_statement(
    candidate: StatementCandidate,
    vouchers: Sequence[Voucher],
    report: ReportContext,
    overrides: Overrides,
) -> StatementDraft:
    """Read one statement. `vouchers` holds what the report's statements say outright."""
    decisions = Decisions(overrides)
    draft = build_columns(candidate, vouchers, report, decisions)
    build_structure(draft, report)
    mark_balances(draft)
    match_concepts(draft, report, decisions)
    settle_signs(draft)
    settle_standards(draft)
    settle_share_scale(draft)
    draft.checks = verify(draft, report)
    draft.flags = list(decisions.flags.values())
    return draft
