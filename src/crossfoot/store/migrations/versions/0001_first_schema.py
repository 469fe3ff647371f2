"""The first schema. docs/database.md describes it."""

from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy import BigInteger, Boolean, Date, Double, Integer, LargeBinary, Numeric, Text

revision = "0001"
down_revision = None

Time = sa.DateTime(timezone=True)

FACTS_VIEW = """
CREATE VIEW facts AS
SELECT d.source, d.entity, d.plugin, f.document_id, f.table_id, f.row_no, f.col_no, f.statement,
       f.section, f.label, f.concept, f.standard, f.dimensions, f.period_start, f.period_end,
       f.value, f.value_text, f.value_whole, f.value_nanos, f.printed, f.negated, f.currency,
       f.measure, f.scale, f.decimals, f.converted_value, f.converted_currency, f.rate, f.page,
       f.line, f.confidence, f.needs_review, f.reasons, f.review_status, f.original_value
FROM fact_rows f JOIN documents d ON d.id = f.document_id
WHERE NOT d.superseded AND f.review_status <> 'rejected'
"""


def upgrade() -> None:
    """Create every table and the `facts` view."""
    _create_documents()
    _create_grids()
    _create_figures()
    op.execute(FACTS_VIEW)


def _required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _optional(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name, kind in types.items()]


def _create_part(name: str, *columns: sa.Column[Any], key: tuple[str, ...] | None = None) -> None:
    """Create a table whose rows belong to a document, and go when it goes."""
    owner = sa.ForeignKey("documents.id", ondelete="CASCADE")
    keys = [] if key is None else [sa.PrimaryKeyConstraint("document_id", *key)]
    op.create_table(name, sa.Column("document_id", Integer, owner, nullable=False), *columns, *keys)
    if key is None:
        op.create_index(f"{name}_by_document", name, ["document_id"])


def _create_documents() -> None:
    op.create_table(
        "recipes",
        sa.Column("fingerprint", Text, primary_key=True),
        *_required(knowledge=Text, settings=Text, items=Text),
        *_optional(plugin=Text, convert_to=Text, rates=Text),
    )
    op.create_table(
        "documents",
        sa.Column("id", Integer, primary_key=True),
        *_required(source=Text, content_hash=Text, stored_at=Time),
        sa.Column("recipe", Text, sa.ForeignKey("recipes.fingerprint"), nullable=False),
        *_optional(entity=Text, plugin=Text, language=Text, confidence=Double),
        *_required(fact_count=Integer, flagged_count=Integer, failed_checks=Integer),
        *_required(needs_review=Boolean, reasons=Text, warnings=Text),
        *_required(revision=Integer, superseded=Boolean),
        sqlite_autoincrement=True,  # an open review page must never point at another document
    )
    op.create_index("documents_by_content", "documents", ["content_hash"])
    current = sa.text("NOT superseded")
    op.create_index(
        "one_current_reading",
        "documents",
        ["content_hash"],
        unique=True,
        sqlite_where=current,
        postgresql_where=current,
    )
    _create_part("paths", sa.Column("path", Text, primary_key=True), *_required(source=Text))
    op.create_table(
        "failures",
        sa.Column("path", Text, primary_key=True),
        *_required(source=Text, error=Text, failed_at=Time),
    )
    _create_part(
        "snapshots",
        *_required(original=LargeBinary),
        *_optional(corrected=LargeBinary, text=LargeBinary),
        key=(),
    )
    _create_part(
        "reviews",
        *_required(sequence=Integer, made_at=Time, action=Text, payload=Text, undone=Boolean),
        key=("sequence",),
    )


def _create_grids() -> None:
    _create_part(
        "tables",
        *_required(table_id=Integer, page=Integer),
        *_optional(first_line=Integer, last_line=Integer, title=Text),
        *_optional(statement=Text, confidence=Double),
        *_required(needs_review=Boolean),
        key=("table_id",),
    )
    _create_part(
        "cells",
        *_required(table_id=Integer, row_no=Integer, col_no=Integer),
        *_required(row_span=Integer, col_span=Integer, role=Text, text=Text),
        *_optional(line=Integer, value=Numeric),
    )
    _create_part(
        "flags",
        *_required(table_id=Integer, key=Text, kind=Text, line=Integer),
        *_required(reason=Text, chosen=Text, alternatives=Text),
    )


def _create_figures() -> None:
    _create_part(
        "statements",
        *_required(statement_id=Integer, statement=Text, page=Integer),
        *_optional(title=Text, currency=Text),
        *_required(scale=BigInteger, dimensions=Text),
        *_required(confidence=Double, needs_review=Boolean, reasons=Text),
        key=("statement_id",),
    )
    _create_part(
        "fact_rows",
        *_required(table_id=Integer, row_no=Integer, col_no=Integer, statement=Text, label=Text),
        *_optional(section=Text, concept=Text, standard=Text, period_start=Date, period_end=Date),
        *_required(dimensions=Text, value=Numeric, value_text=Text),
        *_optional(value_whole=BigInteger, value_nanos=BigInteger, currency=Text),
        *_required(printed=Text, negated=Boolean, measure=Text, scale=BigInteger, decimals=Integer),
        *_optional(converted_value=Numeric, converted_currency=Text, rate=Numeric),
        *_required(page=Integer, line=Integer, confidence=Double, needs_review=Boolean),
        *_required(reasons=Text, review_status=Text),
        *_optional(original_value=Numeric),
    )
    op.create_index("facts_by_concept", "fact_rows", ["concept"])
    op.create_index("facts_by_standard", "fact_rows", ["standard"])
    _create_part(
        "checks",
        *_required(check_id=Integer, kind=Text, passed=Boolean, difference=Numeric, message=Text),
        *_required(table_id=Integer, row_no=Integer, col_no=Integer, line=Integer),
        key=("check_id",),
    )
    _create_part(
        "check_parts",
        *_required(check_id=Integer, table_id=Integer, row_no=Integer, col_no=Integer),
        *_required(line=Integer, weight=Integer),
    )
    _create_part(
        "repairs", *_required(table_id=Integer, key=Text, alternative=Text, change=Text, proof=Text)
    )
