"""Settings for reading XBRL taxonomies."""

from dataclasses import dataclass

from crossfoot.model.settings.base import setting


@dataclass(frozen=True, slots=True)
class TaxonomySettings:
    """The `[taxonomy]` section."""

    max_file_mb: int = setting(100, "Largest file read from a taxonomy, in megabytes.", least=1)
    max_total_mb: int = setting(1000, "Most megabytes read for one entry point.", least=1)
    max_expansion: int = setting(
        200, "Most times that a zipped file of over a megabyte may expand.", least=1
    )
    max_relationships: int = setting(
        2_000_000, "Most relationships that the arcs of one entry point may make.", least=1
    )
    max_depth: int = setting(40, "Deepest nesting of a statement's items.", least=1, most=200)
    instant_share: float = setting(
        0.5,
        "Share of a link role's amounts that must be instants for it to be a balance sheet, and "
        "that must not be exceeded in the other statements.",
        most=1,
    )
    cache: bool = setting(True, "Keep loaded taxonomies in the user's cache folder.")
