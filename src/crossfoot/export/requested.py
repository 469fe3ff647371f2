"""What `--items` and `--convert-to` make of a reading, in a run and again in review."""

from collections.abc import Sequence

from crossfoot.model.result import Result
from crossfoot.model.settings import ConvertSettings
from crossfoot.pipeline import select_items


def as_requested(
    result: Result,
    items: Sequence[str],
    currency: str | None,
    rates: str | None,
    settings: ConvertSettings,
) -> Result:
    """Keep the chosen items, and convert them. `rates` is the text of the user's rate file."""
    if items:
        result = select_items(result, items)
    if currency:
        from crossfoot.export.convert import convert
        from crossfoot.export.rates import load_rates

        result = convert(result, currency, load_rates(rates), settings)
    return result
