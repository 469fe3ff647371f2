"""Tables with amounts, and the runs of them that may be a primary statement."""

from dataclasses import dataclass, field
from functools import cached_property, partial

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Clue, Passage, Settled, Source
from crossfoot.interpret.statements.titles import Heading, is_among_notes, read_heading
from crossfoot.knowledge.taxonomy import Item
from crossfoot.knowledge.wording import common_data
from crossfoot.model.result import STATEMENT_KINDS, StatementKind
from crossfoot.model.table import Table

PAGE_LINES = 50  # stands in for a page where there are no form feeds
_STRAY_ROWS = 2
_TABLES_BACK = 6


@dataclass(eq=False)
class TitledTable:
    """A table with amounts, and what stands over it."""

    table: Table
    heading: Heading
    labels: list[str]  # of its rows with amounts
    report: ReportContext

    @cached_property
    def items(self) -> dict[StatementKind, list[Item]]:
        """The items of each statement that its labels name exactly."""
        known = [self.report.labels.known(row.label) for row in self.table.rows if row.label]
        return {kind: [row[kind] for row in known if kind in row] for kind in STATEMENT_KINDS}

    @cached_property
    def shares(self) -> dict[StatementKind, float]:
        """The share of its labels that each statement has."""
        labelled = sum(bool(row.label) for row in self.table.rows)
        return {kind: len(items) / labelled for kind, items in self.items.items()}

    @cached_property
    def printed_rows(self) -> set[tuple[str, ...]]:
        """The label and the amounts of each row that has both, nils aside."""
        amounts: dict[int, list[str]] = {}
        for cell in self.table.cells:
            if cell.number and cell.number.value and self.table.rows[cell.row].label:
                amounts.setdefault(cell.row, []).append(cell.text)
        return {(self.table.rows[row].label, *own) for row, own in amounts.items()}

    @cached_property
    def dates(self) -> tuple[set[int], set[int]]:
        """The years and the lengths of period that head it."""
        return head_dates(self.table, self.report)

    def landmarks(self, kind: StatementKind) -> set[int]:
        """Return which groups of the lines that mark a whole statement it has a line of."""
        items = set(self.items[kind])
        if kind == "balance_sheet":
            items.update(ancestor for item in self.items[kind] for ancestor in item.ancestors())
        standards = {item.standard.rpartition(":")[2] for item in items if item.standard}
        groups = common_data()["landmarks"][kind]
        return {index for index, names in enumerate(groups) if standards.intersection(names)}


@dataclass(slots=True, eq=False)
class StatementCandidate:
    """Tables that may together be a primary statement."""

    kind: StatementKind
    tables: list[TitledTable]
    score: float = 0
    clues: list[Clue[str]] = field(default_factory=list)  # what the score is made of
    overridden: bool = False  # an override says that it is one
    landmarks: set[int] = field(default_factory=set)
    dimensions: dict[str, str] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    verdict: Settled[str] = field(default_factory=Settled)  # why it was chosen, and over what

    def weigh(self, source: Source, share: float = 1) -> None:
        """Add a piece of evidence, if there is any of it."""
        if share:
            where = Passage(self.heading.title or "", self.tables[0].table.first_line)
            self.clues.append(Clue((), source, source.strength * share, where))
            self.score += source.strength * share

    @property
    def rows(self) -> int:
        """How many of its rows have amounts."""
        return sum(len(titled.labels) for titled in self.tables)

    @property
    def is_plainly_titled(self) -> bool:
        """Whether it stands under the title of its kind, and little else."""
        heading = self.heading
        kind = "income_statement" if heading.kind == "comprehensive_income" else heading.kind
        aside = heading.secondary or heading.paragraph or heading.forecast
        return kind == self.kind and heading.extra_words <= 1 and not aside

    @property
    def heading(self) -> Heading:
        """What stands over its first table."""
        return self.tables[0].heading

    @property
    def page(self) -> int:
        """Where it starts."""
        return self.tables[0].table.page

    @property
    def is_among_notes(self) -> bool:
        """Whether it starts under the running head of the notes."""
        return is_among_notes(self.tables[0].table.first_line, self.tables[0].report)

    def is_beside(self, titled: TitledTable) -> bool:
        """Say whether a later table shares lines with its last one."""
        return titled.table.first_line <= self.tables[-1].table.last_line

    def pages_from(self, other: "StatementCandidate") -> int:
        """Return how far it is from another. A text with no page breaks is measured in lines."""
        if len(self.tables[0].report.document.page_starts) > 1:
            return abs(self.page - other.page)
        return abs(self.tables[0].table.first_line - other.tables[0].table.first_line) // PAGE_LINES

    @property
    def wholeness(self) -> float:
        """The share of a whole statement's landmarks that it has."""
        return len(self.landmarks) / len(common_data()["landmarks"][self.kind])


def head_dates(table: Table, report: ReportContext) -> tuple[set[int], set[int]]:
    """Return the years that head a table, and the months in its periods other than whole years."""
    text = "  ".join(cell.text for cell in table.cells if cell.role == "header")
    years = {mention.year for mention in report.mentions(text) if mention.year}
    return years, {length.months for length in report.dates.lengths(text)} - {12}


def titled_tables(found_tables: list[Table], report: ReportContext) -> list[TitledTable]:
    """Return the tables that have labelled amounts, with their headings."""
    tables: list[TitledTable] = []
    for index, table in enumerate(found_tables):
        earlier = reversed(found_tables[max(0, index - _TABLES_BACK) : index])
        after = next((other.last_line for other in earlier if _hides_titles(other, table)), 0)
        if table.contents or len(table.rows) > report.settings.max_statement_rows:
            continue
        rows = sorted({cell.row for cell in table.cells if cell.number})
        if any(labels := [table.rows[row].label for row in rows]):
            # What is kept holds the table, so no other can come to have its `id`.
            make = partial(_titled, table, after, labels, report)
            tables.append(report.once(("titled", id(table), after), make))
    return tables


def _titled(table: Table, after: int, labels: list[str], report: ReportContext) -> TitledTable:
    return TitledTable(table, read_heading(table, after, report), labels, report)


def _hides_titles(other: Table, table: Table) -> bool:
    """A table beside another shares the lines above; stray rows or mere words hide no title."""
    beside = (
        other.columns[-1].end <= table.columns[0].start
        or table.columns[-1].end <= other.columns[0].start
    )
    above = other.last_line < table.first_line and not (beside and other.page == table.page)
    return (
        above
        and len(other.rows) > _STRAY_ROWS
        and sum(bool(c.number) for c in other.cells) > _STRAY_ROWS
    )
