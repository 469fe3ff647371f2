"""Settings for finding and cutting tables."""

from dataclasses import dataclass

from crossfoot.model.settings.base import setting


@dataclass(frozen=True, slots=True)
class TableSettings:
    """The `[tables]` section."""

    least_gap: int = setting(2, "Fewest spaces between two cells.", least=2)
    most_gap: int = setting(
        5, "Spaces that part two cells however loosely a page's prose is justified.", least=2
    )
    prose_words: int = setting(8, "Words from which a line counts as prose.", least=2)
    label_lines: int = setting(12, "Most lines without data between two rows of one table.")
    cell_lines: int = setting(60, "Most lines of one row in a table without rules.", least=1)
    header_lines: int = setting(12, "Most lines above the first row that are tried as header.")
    header_blanks: int = setting(4, "Most blank lines inside a header, or under it.")
    drift: int = setting(3, "Columns by which a cell may stray and stay in its column.")
    ghost_share: float = setting(
        0.2, "A column this much emptier than its neighbour may be its strays.", most=1
    )
    pile: int = setting(3, "Risky cuts at one position that make a column.", least=2)
    full_line: float = setting(
        0.85, "Share of the stub's width from which a label may have wrapped.", most=1
    )
    continuation_lines: int = setting(
        10, "Most lines of text between a table and its headless continuation."
    )
    text_table_rows: int = setting(3, "Fewest rows of a table that holds no numbers.", least=2)
    least_fill: float = setting(
        0.3, "Share of its cells that a table fills; a chart's labels fill fewer.", most=1
    )
    axis_ticks: int = setting(4, "Fewest figures on the scale of a chart.", least=3)
    crowded_share: float = setting(
        0.1, "Share of lines with two cells in one box above which rules are ignored.", most=1
    )
    max_columns: int = setting(200, "Most columns in one table.", least=2)
    model: str = setting("", "A model file from `crossfoot train`, to vote beside the rules.")
    vote: float = setting(
        0.8, "How sure that model must be to overrule a rule.", least=0.51, most=1
    )
