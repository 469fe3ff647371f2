"""The templates, set up alike for the server and for the single file."""

from functools import cache
from pathlib import Path, PurePosixPath

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from crossfoot.export.text import counted
from crossfoot.review.view import scale_name, table_name

ASSETS = Path(__file__).parent / "assets"


def render(template: str, **values: object) -> str:
    """Fill in a template. Every value is escaped."""
    text = _environment().get_template(template).render(values)
    return text.encode(errors="replace").decode()  # a file's name may hold half a character


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "counted": counted,
        "scale_name": scale_name,
        "table_name": table_name,
        "file_name": lambda source: PurePosixPath(source.replace("\\", "/")).name,
        "sentence": lambda text: text[:1].upper() + text[1:],
    }
    return environment
