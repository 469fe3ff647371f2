"""A report as an XBRL instance, with the extension taxonomy that says how its rows add up."""

from pathlib import Path

from crossfoot.knowledge.taxonomy import Taxonomy
from crossfoot.model.errors import CrossfootError
from crossfoot.model.result import Result


def write_instance(result: Result, taxonomy: Taxonomy | None, destination: Path) -> list[str]:
    """Write the instance file, and its schemas and linkbase beside it. Returns warnings."""
    from crossfoot.export.xbrl.extension import Extension
    from crossfoot.export.xbrl.instance import instance_xml
    from crossfoot.export.xbrl.sums import add_calculations

    if not any(fact.period_end for fact in result.facts):
        raise CrossfootError(f"{result.source}: no dated facts to write as XBRL")
    if destination.is_dir() or destination.suffix.lower() == ".xsd":
        raise CrossfootError(f"{destination}: name the instance's file, such as report.xbrl")
    extension = Extension(result, taxonomy or Taxonomy("none", "none", []), destination.stem)
    add_calculations(extension, result.checks)
    files = extension.files()
    if not destination.exists():  # else the files beside it are an earlier export's
        for name, data in files.items():
            if (path := destination.with_name(name)).is_file() and path.read_bytes() != data:
                raise CrossfootError(f"{path}: would be replaced; give the instance another name")
    files[destination.name] = instance_xml(extension, result)
    for name, data in files.items():
        try:
            destination.with_name(name).write_bytes(data)
        except OSError as error:
            raise CrossfootError(f"{destination.with_name(name)}: {error.strerror}") from None
    return list(dict.fromkeys(extension.warnings))
