"""Gives rows the `ifrs-full` names that let one query serve every country."""

from crossfoot.interpret.concepts.placement import same_figures
from crossfoot.interpret.draft import StatementDraft, StatementRow
from crossfoot.knowledge.taxonomy import STANDARD_PREFIX
from crossfoot.knowledge.wording import common_data


def settle_standards(draft: StatementDraft) -> None:
    """Give each row its `standard`; the parent's share is the whole where there is no other."""
    for row in draft.rows:
        own = row.item.standard if row.item and row.cells else None
        row.standard = own or (standard(row.earned) if row.earned else None)
    _let_parts_stand_in(draft)
    _let_lone_tax_stand_in(draft)
    _keep_largest(draft)


def _let_parts_stand_in(draft: StatementDraft) -> None:
    present = {row.standard for row in draft.rows}
    for rule in common_data()["stand_ins"]:
        if not present & {standard(name) for name in rule["unless"]}:
            for row in draft.rows:
                if row.standard == standard(rule["part"]):
                    row.standard = standard(rule["whole"])


def _let_lone_tax_stand_in(draft: StatementDraft) -> None:
    """Current or deferred tax is the whole tax if nothing else is taken from the result."""
    roles = common_data()["positions"]
    tax, before_tax = standard(roles["tax"]), standard(roles["before_tax"])
    if any(row.standard == tax for row in draft.rows):
        return
    for total in {found.total for found in draft.sums if found.holds}:
        parts = [row for row in draft.rows if row.place.total == total and row.amounts()]
        if len(parts) != 2 or parts[0].standard != before_tax:
            continue
        if (item := parts[1].item) and any(group.standard == tax for group in item.ancestors()):
            parts[1].standard = tax


def _keep_largest(draft: StatementDraft) -> None:
    """Two concepts may share a standard; only the larger line can then carry it."""
    holders: dict[tuple[object, ...], StatementRow] = {}
    for row in sorted(draft.rows, key=lambda row: (_depth(row, draft), -row.match_score)):
        if row.standard and row.item and not row.member:
            holder = holders.setdefault((row.standard, row.item.timing), row)
            if not same_figures(holder, row):
                row.standard = None


def standard(name: str) -> str:
    """Return a standard concept's prefixed name."""
    return f"{STANDARD_PREFIX}:{name}"


def _depth(row: StatementRow, draft: StatementDraft) -> int:
    depth = 0
    while row.place.total is not None and depth < len(draft.rows):
        row, depth = draft.rows[row.place.total], depth + 1
    return depth
