"""A statement as one list of rows against one list of columns, however it was printed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from math import ceil
from typing import Literal

from crossfoot.arithmetic.sums import Sum
from crossfoot.interpret.evidence import Settled
from crossfoot.interpret.wording.labels import ConceptCandidate
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import Check, Measure, Period, StatementKind, Term
from crossfoot.model.table import Cell, Flag, Number, Table
from crossfoot.tables.structure.hierarchy import Place

_COARSEST = 200
# The axes of `Fact.dimensions` that come from a statement's layout rather than its taxonomy.
SCOPE_AXIS, COLUMN_AXIS, CURRENCY_AXIS, ROW_AXIS = "scope", "column", "currency", "row"


@dataclass(frozen=True, slots=True)
class ColumnFrame:
    """What sums cannot prove of a column, each part with its evidence."""

    year: Settled[int]
    end: Settled[date]
    start: Settled[date] | None  # None for balances
    scale: Settled[int]
    currency: Settled[str]
    stated_currencies: tuple[str, ...] = ()  # those that the words over it leave open


@dataclass(slots=True, eq=False)
class PeriodColumn:
    """One period's amounts, in one unit."""

    frame: ColumnFrame
    cols: tuple[int, ...] = ()  # in the first table that has it
    dimensions: dict[str, str] = field(default_factory=dict)
    share_scale: int | None = None
    doubts: list[str] = field(default_factory=list)

    @property
    def period(self) -> Period | None:
        """Its day, or its first and last."""
        end, start = self.frame.end.value, self.frame.start
        return Period(end, start.value if start else None) if end else None

    @property
    def scale(self) -> int:
        """What its amounts of money are multiplied by."""
        return self.frame.scale.value or 1

    @property
    def currency(self) -> str | None:
        """The ISO 4217 code of its amounts of money."""
        return self.frame.currency.value


# The columns that a failed check of the frame puts in doubt, and what to tell a person.
Fault = tuple[Sequence[PeriodColumn], str]


@dataclass(slots=True, eq=False)
class StatementRow:
    """A row of a statement, and all that has been worked out about it."""

    table: Table
    table_row: int
    label: str
    indent: int
    cells: dict[PeriodColumn, Cell] = field(default_factory=dict)
    ruled: bool = False
    measure: Measure = "money"
    aside: bool = False  # repeats part of another row
    place: Place = field(default_factory=Place)
    candidates: list[ConceptCandidate] = field(default_factory=list)
    likely: list[Item] = field(default_factory=list)  # the best candidates' items
    item: Item | None = None
    match_score: float = 0
    negating: bool = False  # its wording turns a positive figure negative
    member: str | None = None  # it is one of the rows that split its heading's concept
    rival: "StatementRow | None" = field(default=None, repr=False)  # fits its item as well
    confirmed: bool = False  # an override gave its item
    suggestions: tuple[str, ...] = ()  # the concepts that fit it best
    standard: str | None = None
    earned: str | None = None  # the standard name that the page's arithmetic gives it
    negated: bool = False
    balance: Literal["opening", "closing"] | None = None  # as its figures show, year on year
    # Where its figure is printed bare, and has been given the minus sign that a sum shows.
    turned: set[PeriodColumn] = field(default_factory=set)

    def number(self, column: PeriodColumn) -> Number | None:
        """Return the row's number in a column."""
        cell = self.cells.get(column)
        return cell.number if cell else None

    def printed(self, column: PeriodColumn) -> Decimal:
        """Return the row's amount as printed, or 0 for a blank."""
        number = self.number(column)
        return number.value if number else Decimal(0)

    def turn(self, column: PeriodColumn) -> None:
        """Give a figure the other sign."""
        if number := self.number(column):
            turned = number._replace(value=-number.value)
            self.cells = self.cells | {column: self.cells[column]._replace(number=turned)}

    def amounts(self) -> list[Decimal]:
        """Return the row's amounts as printed, without nils."""
        return [amount for column in self.cells if (amount := self.printed(column))]

    def line(self, column: PeriodColumn) -> int:
        """Return the line on which an amount stands."""
        spans = self.cells[column].spans
        return spans[0].line if spans else self.table.rows[self.table_row].first_line

    def term(self, column: PeriodColumn, weight: int = 1) -> Term:
        """Return an amount's place, for a check."""
        return Term(
            self.table.id, self.table_row, self.cells[column].col, self.line(column), weight
        )


@dataclass(slots=True, eq=False)
class StatementDraft:
    """One primary statement while it is being read."""

    kind: StatementKind
    tables: list[Table]
    title: str | None
    columns: list[PeriodColumn]
    rows: list[StatementRow]
    dimensions: dict[str, str] = field(default_factory=dict)
    decimals: int = 0
    sums: list[Sum] = field(default_factory=list)  # by index into `rows`
    checks: list[Check] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # about the statement as a whole
    faults: list[Fault] = field(default_factory=list)
    # Rows whose figures another statement shows to be a different result than their words say.
    misnamed: set[StatementRow] = field(default_factory=set)
    is_given: bool = False  # an override chose its tables or its scope
    scope: Settled[str] = field(default_factory=Settled)  # why these tables, and whose they are

    def count_decimals(self) -> None:
        """Set `decimals` to the places that most of its amounts of money are printed to."""
        places = Counter(
            places_of(cell.number)
            for row in self.rows
            if row.measure == "money"
            for cell in row.cells.values()
            if cell.number and cell.number.value
        )
        self.decimals = max(places, key=lambda count: (places[count], -count), default=0)

    @property
    def truncated(self) -> bool:
        """Whether its amounts are cut off at the unit rather than rounded."""
        return any(
            column.currency in common_data()["truncated_currencies"] for column in self.columns
        )

    def coarseness(self, column: PeriodColumn) -> int:
        """Return how many printed units a column's figures may each be out.

        A convenience translation is made from figures that were already rounded.
        """
        if CURRENCY_AXIS not in column.dimensions:
            return 1
        largest = [max(abs(e.printed(own)) for e in self.rows) for own in (column, self.columns[0])]
        return min(_COARSEST, max(1, ceil(largest[0] / (largest[1] or 1))))

    @property
    def is_one_sided(self) -> bool:
        """Whether it is a balance sheet whose two sides could not be compared."""
        return self.kind == "balance_sheet" and all(c.kind != "identity" for c in self.checks)

    def below_sums(self) -> list[StatementRow]:
        """Return the rows after the last that takes part in a sum; none if there is no sum."""
        ends = [max(found.total, found.parts[-1][0]) for found in self.sums]
        return self.rows[max(ends) + 1 :] if ends else []

    def name(self, row: StatementRow) -> str:
        """Return a row's label or, for an unlabelled total, the heading of its group."""
        if row.label or row.place.closes is None:
            return row.label
        return self.rows[row.place.closes].label

    def heading(self, row: StatementRow) -> str:
        """Return the label of the heading that a row is under."""
        return "" if row.place.heading is None else self.rows[row.place.heading].label


def places_of(number: Number) -> int:
    """Return how many decimal places a number is printed with."""
    # Most amounts are whole, and taking a Decimal apart is slow.
    return 0 if number.value.same_quantum(1) else max(0, -int(number.value.as_tuple().exponent))
