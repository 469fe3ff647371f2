"""A statement as one list of rows against one list of lanes, however it was printed."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from math import ceil

from crossfoot.interpret.labels import Candidate
from crossfoot.interpret.periods import Basis
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import Check, Measure, Period, StatementKind, Term
from crossfoot.model.table import Cell, Flag, Number, Table
from crossfoot.tables.hierarchy import Place
from crossfoot.tables.sums import Sum

_COARSEST = 200
# The axes of `Fact.dimensions` that come from a statement's layout rather than its taxonomy.
SCOPE_AXIS, COLUMN_AXIS, CURRENCY_AXIS, ROW_AXIS = "scope", "column", "currency", "row"


@dataclass(slots=True, eq=False)
class Lane:
    """One period's amounts, in one unit."""

    period: Period | None
    period_basis: Basis
    dimensions: dict[str, str] = field(default_factory=dict)
    scale: int = 1
    scale_basis: Basis = "inferred"
    share_scale: int | None = None
    currency: str | None = None
    currency_basis: Basis = "inferred"
    doubts: list[str] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Entry:
    """A row of a statement, and all that has been worked out about it."""

    table: Table
    row: int
    label: str
    indent: int
    cells: dict[Lane, Cell] = field(default_factory=dict)
    ruled: bool = False
    measure: Measure = "money"
    aside: bool = False  # repeats part of another row
    place: Place = field(default_factory=Place)
    candidates: list[Candidate] = field(default_factory=list)
    likely: list[Item] = field(default_factory=list)  # the best candidates' items
    item: Item | None = None
    likeness: float = 0
    negating: bool = False  # its wording turns a positive figure negative
    member: str | None = None  # it is one of the rows that split its heading's concept
    rival: str | None = None  # the label of another row that fits its item as well
    standard: str | None = None
    negated: bool = False

    def number(self, lane: Lane) -> Number | None:
        """Return the row's number in a lane."""
        cell = self.cells.get(lane)
        return cell.number if cell else None

    def printed(self, lane: Lane) -> Decimal:
        """Return the row's amount as printed, or 0 for a blank."""
        number = self.number(lane)
        return number.value if number else Decimal(0)

    def line(self, lane: Lane) -> int:
        """Return the line on which an amount stands."""
        spans = self.cells[lane].spans
        return spans[0].line if spans else self.table.rows[self.row].first_line

    def term(self, lane: Lane, weight: int = 1) -> Term:
        """Return an amount's place, for a check."""
        return Term(self.table.id, self.row, self.cells[lane].col, self.line(lane), weight)


@dataclass(slots=True, eq=False)
class Sheet:
    """One primary statement while it is being read."""

    kind: StatementKind
    tables: list[Table]
    title: str | None
    lanes: list[Lane]
    entries: list[Entry]
    dimensions: dict[str, str] = field(default_factory=dict)
    decimals: int = 0
    sums: list[Sum] = field(default_factory=list)  # by index into `entries`
    checks: list[Check] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # about the statement as a whole

    def count_decimals(self) -> None:
        """Set `decimals` to the places that most of its amounts of money are printed to."""
        places = Counter(
            places_of(cell.number)
            for entry in self.entries
            if entry.measure == "money"
            for cell in entry.cells.values()
            if cell.number and cell.number.value
        )
        self.decimals = max(places, key=lambda count: (places[count], -count), default=0)

    @property
    def truncated(self) -> bool:
        """Whether its amounts are cut off at the unit rather than rounded."""
        return any(lane.currency in common_data()["truncated_currencies"] for lane in self.lanes)

    def coarseness(self, lane: Lane) -> int:
        """Return how many printed units a lane's figures may each be out.

        A convenience translation is made from figures that were already rounded.
        """
        if CURRENCY_AXIS not in lane.dimensions:
            return 1
        largest = [max(abs(e.printed(own)) for e in self.entries) for own in (lane, self.lanes[0])]
        return min(_COARSEST, max(1, ceil(largest[0] / (largest[1] or 1))))

    def name(self, entry: Entry) -> str:
        """Return a row's label or, for an unlabelled total, the heading of its group."""
        if entry.label or entry.place.closes is None:
            return entry.label
        return self.entries[entry.place.closes].label

    def heading(self, entry: Entry) -> str:
        """Return the label of the heading that a row is under."""
        return "" if entry.place.heading is None else self.entries[entry.place.heading].label


def places_of(number: Number) -> int:
    """Return how many decimal places a number is printed with."""
    # Most amounts are whole, and taking a Decimal apart is slow.
    return 0 if number.value.same_quantum(1) else max(0, -int(number.value.as_tuple().exponent))
