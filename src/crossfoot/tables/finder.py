"""Runs the table stages over a document, page by page."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from operator import attrgetter

from crossfoot.model.decisions import flag_line
from crossfoot.model.document import Document
from crossfoot.model.settings import TableSettings
from crossfoot.model.table import Flag, Overrides, Table
from crossfoot.tables.assemble import assemble
from crossfoot.tables.boundaries.blocks import find_blocks
from crossfoot.tables.boundaries.charts import drop_charts
from crossfoot.tables.boundaries.false_tables import is_table
from crossfoot.tables.boundaries.page_columns import part_prose
from crossfoot.tables.boundaries.parts import in_parts
from crossfoot.tables.boundaries.side_by_side import part_tables
from crossfoot.tables.boundaries.spread_titles import head_with_titles
from crossfoot.tables.furniture import running_lines
from crossfoot.tables.layout import Area, Block, Context, Grid, Line
from crossfoot.tables.locate import justified_gap, line_spacing, locate
from crossfoot.tables.numbers import evidence, groups_by_space
from crossfoot.tables.roles.continuation import join_continuations
from crossfoot.tables.ruled.frames import part_frames
from crossfoot.tables.segment.cells import tokenise
from crossfoot.tables.segment.columns import link_columns

_SAMPLE_LINES = 600
_EDGE_REACH = 6  # lines


@dataclass(frozen=True, slots=True)
class Stages:
    """The steps from lines to tables. Pass a copy with one replaced to change it."""

    locate: Callable[[int, Context], list[Area]] = locate
    tokenise: Callable[[Area, Context], list[Line]] = tokenise
    part_frames: Callable[[list[Line], Context], list[list[Line]]] = part_frames
    drop_charts: Callable[[list[Line], Context], list[Line]] = drop_charts
    part_prose: Callable[[list[Line], Context], list[list[Line]]] = part_prose
    find_blocks: Callable[[list[Line], Context], list[Block]] = find_blocks
    link_columns: Callable[[Block, Context], Grid] = link_columns
    part_tables: Callable[[Grid, Context], list[list[Line]] | None] = part_tables
    is_table: Callable[[Grid, Context], bool] = is_table
    assemble: Callable[[Grid, Context], Table] = assemble
    join_continuations: Callable[[list[Table], Context], list[Table]] = join_continuations


class TableFinder:
    """Finds a document's tables, and finds them again cheaply under other overrides."""

    def __init__(
        self,
        document: Document,
        settings: TableSettings,
        stages: Stages | None = None,
    ) -> None:
        self.document = document
        self.stages = stages or Stages()
        spaced = [text for text in map(str.lstrip, document.lines) if "  " in text]
        sample = spaced[:: len(spaced) // _SAMPLE_LINES + 1]
        point, comma, _ = evidence(" ".join(sample).split())
        self._context = Context(
            document=document,
            settings=settings,
            decimal_bias=(point - comma) / (point + comma + 1),
            spaced_thousands=groups_by_space("\n".join(sample)),
            line_spacing=line_spacing(document),
            justified_gap=justified_gap(sample, settings),
            running_lines=running_lines(document),
        )
        self._pages: dict[tuple[int, frozenset[tuple[str, str]]], list[Table]] = {}

    def context(self, overrides: Overrides | None = None) -> Context:
        """Return a fresh context for the stages."""
        return replace(self._context, overrides=overrides or {}, flags={})

    def tables(
        self, overrides: Overrides | None = None, pages: Iterable[int] | None = None
    ) -> list[Table]:
        """Return the tables of some pages, or of all, numbered from 1."""
        by_page: dict[int, dict[str, str]] = {}
        for key, alternative in (overrides or {}).items():
            if line := flag_line(key):
                by_page.setdefault(self.document.page_of(line), {})[key] = alternative
        found: list[Table] = []
        for page in range(1, len(self.document.page_starts) + 1) if pages is None else pages:
            own = by_page.get(page, {})
            cached = page, frozenset(own.items())
            if cached not in self._pages:
                self._pages[cached] = self._page_tables(page, self.context(own))
            found += self._pages[cached]
        joined = self.stages.join_continuations(found, self.context(overrides))
        parts = (part for t in joined for part in in_parts(t, overrides or {}, self.document))
        return [replace(table, id=number) for number, table in enumerate(parts, 1)]

    def _page_tables(self, page: int, context: Context) -> list[Table]:
        stages = self.stages
        areas = stages.locate(page, context)
        cut = [stages.tokenise(area, context) for area in areas]
        frames = [frame for lines in cut for frame in stages.part_frames(lines, context)]
        uncharted = [stages.drop_charts(frame, context) for frame in frames]
        page_columns = [own for lines in uncharted for own in stages.part_prose(lines, context)]
        blocks = [block for lines in page_columns for block in stages.find_blocks(lines, context)]
        grids = [grid for block in blocks for grid in self._grids(block, context)]
        head_with_titles(grids, context)
        tables = [stages.assemble(grid, context) for grid in grids]
        flags = sorted(context.flags.values(), key=lambda flag: flag.span)
        return [_with_flags(table, flags) for table in tables]

    def _grids(self, block: Block, context: Context) -> list[Grid]:
        if not any(line.kind in ("values", "cells") for line in block.body):
            return []
        grid = self.stages.link_columns(block, context)
        if halves := self.stages.part_tables(grid, context):
            blocks = [b for half in halves for b in self.stages.find_blocks(half, context)]
            return [grid for half in blocks for grid in self._grids(half, context)]
        return [grid] if self.stages.is_table(grid, context) else []


def _with_flags(table: Table, flags: list[Flag]) -> Table:
    """Give a table the flags on its lines, and those on edges that may have cut it short."""
    first, last, line = table.first_line, table.last_line, attrgetter("span.line")
    start = bisect_left(flags, first - _EDGE_REACH, key=line)
    near = flags[start : bisect_right(flags, last + _EDGE_REACH, key=line)]
    own = tuple(flag for flag in near if flag.kind == "edge" or first <= flag.span.line <= last)
    return replace(table, flags=own) if own else table
