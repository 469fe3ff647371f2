"""Says when a row's concept, or its sign under that concept, is a toss-up.

A doubt about a key item is put to a person. Any other doubtful concept is withheld.
"""

from decimal import Decimal

from crossfoot.interpret.concepts.placement import (
    AS_GOOD,
    CERTAIN,
    VERY_WORDING,
    deducts,
    same_figures,
    wording_score,
)
from crossfoot.interpret.concepts.sides import opening_heading, other_heading
from crossfoot.interpret.draft import COLUMN_AXIS, PeriodColumn, StatementDraft, StatementRow
from crossfoot.knowledge.lineage import (
    is_half,
    is_section,
    key_item_name,
    lineage,
    standard_name,
    weight_into,
)
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data

# Match scores under which a row is in doubt. Against filers' own tags, two matches in three are
# right between the first two, and one in four below the second.
_SURE_KEY_ITEM = 0.85
_MOSTLY_RIGHT = 0.775
_FREELY_PLACED = 0.8  # for an income statement, whose lines have no fixed order
_CLEAR_LEAD = 0.008
_NAME_WORDS = 2
_GOOD_SHARE = Decimal("0.1")


class Doubts:
    """The doubts about the concepts of one statement."""

    def __init__(self, draft: StatementDraft) -> None:
        self.draft, self.rows = draft, draft.rows
        self.totals = {draft.rows[found.total] for found in draft.sums}
        self.halves = {
            row.item
            for row in self.rows
            if row.item and is_half(row.item) and row.match_score >= _SURE_KEY_ITEM
        }
        agreeing = [c for c in draft.checks if c.passed and c.kind in ("tie", "identity")]
        self.vouched = {term[:2] for check in agreeing for term in (check.total, *check.parts)}
        self.withheld = {row for row in self.rows if row.item and self._withholds(row, row.item)}
        self.questions = {row: self._question(row, row.item) for row in self.rows if row.item}

    def of_figure(self, row: StatementRow, column: PeriodColumn) -> str | None:
        """Say why a person should look at what a figure is taken for, or at its sign."""
        if row in self.withheld:
            return None
        question = self.questions.get(row)
        return question or self._odd_sign(row, column) or self._against_result(row, column)

    def _odd_sign(self, row: StatementRow, column: PeriodColumn) -> str | None:
        name = key_item_name(row.standard, self.draft.kind)
        if not (name and row.item) or row.item.signed or _signed(row, column) >= 0:
            return None
        if column.dimensions.get(COLUMN_AXIS) == "depreciation" or self._is_the_exception(
            row, column
        ):
            return None
        return f"Is {_quoted(row)} {name}, and negative? That is seldom so"

    def _is_the_exception(self, row: StatementRow, column: PeriodColumn) -> bool:
        """A well-worded row of a balance sheet is added as it stands into a total of positives."""
        if self.draft.kind != "balance_sheet" or row.match_score < VERY_WORDING or row.negated:
            return False
        found = next((s for s in self.draft.sums if s.total == row.place.total), None)
        if found is None or not found.holds or any(weight < 0 for _, weight in found.parts):
            return False
        total = self.rows[found.total].printed(column)
        return 0 < -row.printed(column) < _GOOD_SHARE * total

    def _withholds(self, row: StatementRow, item: Item) -> bool:
        if row.confirmed or row.earned or not row.cells:
            return False
        if row in self.draft.misnamed:
            return True
        if key_item_name(row.standard, self.draft.kind):
            is_part = _is_one_of_two_parts(row) or self._is_last_of_its_heading(row, item)
            return is_part or self._is_no_section(row, item)
        if self._assumes_halves(row, item):
            return True
        unsure = _has_twin(row) or row.match_score < _MOSTLY_RIGHT or self._is_misplaced(row, item)
        return unsure or _is_oddly_negative(row, item) or _is_loose_deduction(row, item, self.rows)

    def _is_no_section(self, row: StatementRow, item: Item) -> bool:
        """A single line is no section if it is only loosely like one, or the page has no others."""
        if row in self.totals or not is_section(item) or row.match_score >= VERY_WORDING:
            return False
        return row.match_score < _MOSTLY_RIGHT or (is_half(item) and not self.halves - {item})

    def _is_last_of_its_heading(self, row: StatementRow, item: Item) -> bool:
        """A line that owes its concept to a heading over several lines is only a part."""
        heading = row.place.heading
        if row in self.totals or heading is None or self.rows[heading].item is not item:
            return False
        others = (r for r in self.rows if r.place.heading == heading and r is not row)
        return row.match_score < _SURE_KEY_ITEM and any(other.amounts() for other in others)

    def _assumes_halves(self, row: StatementRow, item: Item) -> bool:
        """Where the page has no current sections, only its label can make a row current."""
        half = next(filter(is_half, item.ancestors()), None)
        if self.halves or half is None:
            return False
        least = wording_score(row, item) - AS_GOOD
        others = (found.item for found in row.candidates if found.score >= least)
        return any(
            other.concept != item.concept
            and half not in lineage(other)
            and any(map(is_half, other.ancestors()))
            and half.parent in lineage(other)
            for other in others
        )

    def _question(self, row: StatementRow, item: Item) -> str | None:
        name = key_item_name(row.standard, self.draft.kind)
        if name is None:
            return None
        if row.rival and not row.earned:
            return f"Which row is {name}: {_quoted(row)} or {_quoted(row.rival)}?"
        if _is_loose_deduction(row, item, self.rows):
            return f"Is {_quoted(row)} a charge or a credit? No sum shows which"
        why = None if row.confirmed else self._unearned(row, item)
        return why and f"Is {_quoted(row)} {name}? {why}"

    def _unearned(self, row: StatementRow, item: Item) -> str | None:
        """Say what speaks against a row's being a key item."""
        vouched = (row.table.id, row.table_row) in self.vouched
        if not vouched and (larger := self._larger_line(row)):
            return f"It adds into {_quoted(larger)}"
        if heading := other_heading(row, self.draft):
            return f"Its rows stand under {_quoted(heading)}"
        if (
            vouched
            or row.earned
            or self._is_printed_again(row)
            or self._closes_its_heading(row, item)
        ):
            return None
        if self._is_misplaced(row, item):
            return "It does not stand where that usually does"
        loose = row.match_score < _SURE_KEY_ITEM and wording_score(row, item) < CERTAIN
        return "The wording is unfamiliar" if loose else None

    def _is_misplaced(self, row: StatementRow, item: Item) -> bool:
        """Its wording fits, and its place on the page does not."""
        is_line = row not in self.totals and not item.children
        exact = wording_score(row, item) >= VERY_WORDING
        free = self.draft.kind == "income_statement" and (
            exact or is_line or self._follows_tax(row)
        )
        worded = not row.label or wording_score(row, item) >= CERTAIN
        return worded and row.match_score < (_FREELY_PLACED if free else _SURE_KEY_ITEM)

    def _follows_tax(self, row: StatementRow) -> bool:
        """A total of the result before tax and the tax stands where the period's result does."""
        own = self.rows.index(row)
        parts = {standard_name(r.standard) for r in self.rows if r.place.total == own}
        return parts == set(common_data()["outermost"]["last_parts"])

    def _larger_line(self, row: StatementRow) -> StatementRow | None:
        """Return the unknown total that a supposed top or bottom line is only a part of."""
        name, outermost = standard_name(row.standard), common_data()["outermost"]
        if row.place.total is None:
            return None
        total = self.rows[row.place.total]
        known = total.item and (total.match_score >= _SURE_KEY_ITEM or total.earned)
        if known or same_figures(row, total):
            return None
        beside = [r for r in self.rows if r.place.total == row.place.total and r is not row]
        if name in outermost["last"]:
            is_fund = total.item and total.item.parent is None and not total.item.concept
            carried = (
                is_fund or _rolls_forward(total, beside) or _adds_known_rows(total, row, beside)
            )
            settled = carried or self._is_printed_again(row)
            return total if total.label and not settled else None
        if name in outermost["sections"] and total.place.total is not None:
            unknown = any(r.item is None and r.amounts() for r in beside)
            is_subtotal = not row.label and not deducts([row, *beside])
            return total if unknown or is_subtotal else None
        return (
            total if name in outermost["whole"] and _is_one_of_several(row, total, beside) else None
        )

    def _is_printed_again(self, row: StatementRow) -> bool:
        """A well-worded row has the same figures, as where a result is appropriated."""
        twins = (r for r in self.rows if r is not row and r.standard == row.standard)
        return any(twin.match_score >= CERTAIN for twin in twins)

    def _closes_its_heading(self, row: StatementRow, item: Item) -> bool:
        heading = opening_heading(row, self.draft) if row.label else None
        return bool(heading and wording_score(heading, item) >= CERTAIN and is_section(item))

    def _against_result(self, row: StatementRow, column: PeriodColumn) -> str | None:
        """Earnings per share add into nothing, so only the result can show a lost minus sign."""
        names = common_data()["per_share_results"]
        if standard_name(row.standard) not in names["per_share"] or _signed(row, column) <= 0:
            return None
        results = [r for r in self.rows if standard_name(r.standard) in names["of"]]
        if results and all(_signed(result, column) < 0 for result in results):
            return f"Is {_quoted(row)} a loss? It has no minus sign, and the result is a loss"
        return None


def _quoted(row: StatementRow) -> str:
    return f"“{row.label}”" if row.label else "the unlabelled total"


def _signed(row: StatementRow, column: PeriodColumn) -> Decimal:
    return -row.printed(column) if row.negated else row.printed(column)


def _rolls_forward(total: StatementRow, parts: list[StatementRow]) -> bool:
    """Say whether a total is a closing balance: by its figures, or worded like its other part."""
    names = {tuple(row.label.split()[:_NAME_WORDS]) for row in (total, *parts)}
    alike = len(parts) == len(names) == 1 and len(*names) == _NAME_WORDS
    return alike or total.balance == "closing"


def _adds_known_rows(total: StatementRow, row: StatementRow, beside: list[StatementRow]) -> bool:
    """However a total is worded, it is what the taxonomy makes of just these rows."""
    whole = total.item
    parts = (row, *beside)
    return bool(whole and all(part.item and weight_into(part.item, whole) for part in parts))


def _is_one_of_several(row: StatementRow, total: StatementRow, beside: list[StatementRow]) -> bool:
    """Unknown rows that are added to it make up a good share of their total."""
    unknown = [r for r in beside if r.item is None or r.match_score < _SURE_KEY_ITEM]
    added = all(r.place.weight > 0 and min(r.amounts(), default=0) >= 0 for r in (row, *unknown))
    rest = sum(amount for r in unknown for amount in r.amounts())
    return added and rest > _GOOD_SHARE * sum(total.amounts()) > 0


def _is_one_of_two_parts(row: StatementRow) -> bool:
    """Two rows that qualify an item's name differently, and are added together, each hold part."""
    twin = row.rival
    if twin is None or standard_name(row.standard) not in common_data()["outermost"]["in_parts"]:
        return False
    beside = (row.place.total, row.place.weight) == (twin.place.total, twin.place.weight)
    qualified = twin.label != row.label and wording_score(row, row.item) < VERY_WORDING
    return row.place.total is not None and beside and qualified


def _has_twin(row: StatementRow) -> bool:
    """Of two amounts whose wording fits a concept alike, neither has the better claim to it."""
    twin = row.rival
    if twin is None or row.measure != "money":
        return False
    if twin.label == row.label:
        return twin.item is None or twin.place.heading == row.place.heading
    lead = wording_score(row, row.item) - wording_score(twin, row.item)
    return row.match_score < VERY_WORDING and lead < _CLEAR_LEAD


def _is_oddly_negative(row: StatementRow, item: Item) -> bool:
    amounts = row.amounts()
    return bool(amounts) and not item.signed and all((a < 0) != row.negated for a in amounts)


def _is_loose_deduction(row: StatementRow, item: Item, rows: list[StatementRow]) -> bool:
    """Some pages put a charge in brackets, and others a credit; only known rows of its sum tell."""
    deduction = item.signed and item.weight < 0 and item.statement != "balance_sheet"
    if not deduction or all(amount > 0 for amount in row.amounts()):
        return False
    total = row.place.total
    if total is None:
        return True
    alone = rows[total].item is None and rows[total].place.total is None
    return alone and not any(r.item and r is not row for r in rows if r.place.total == total)
