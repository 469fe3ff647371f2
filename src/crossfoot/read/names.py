"""Which files of a folder or archive are taken for reports."""

REPORT_SUFFIXES = (
    *(".txt", ".text", ".pdf", ".gz", ".htm", ".html", ".xhtml", ".mht", ".mhtml"),
    *(".xlsx", ".xlsm", ".xls", ".ods", ".tif", ".tiff", ".zip", ".xbri"),
)
# Beside reports, these are most often a logo, a README or a table of results.
SIDE_SUFFIXES = (".csv", ".tsv", ".md", ".png", ".jpg", ".jpeg", ".bmp")


def reports_among(names: list[str]) -> list[str]:
    """Return the names that are those of reports."""
    for suffixes in (REPORT_SUFFIXES, SIDE_SUFFIXES):
        if reports := [name for name in names if name.lower().endswith(suffixes)]:
            return reports
    return []


def is_named_zip(name: str) -> bool:
    """Say whether a name is that of an archive, or of an XBRL report package."""
    return name.lower().endswith((".zip", ".xbri"))
