"""The review view as one file that only reads: `--format html`."""

import hashlib
from base64 import b64encode
from collections.abc import Iterable

from crossfoot.export.report import Report
from crossfoot.model.result import Result
from crossfoot.review.evidence import evidence
from crossfoot.review.rendering import ASSETS, render
from crossfoot.review.source import whole_text
from crossfoot.review.view import panels

_STYLES = ("base.css", "report.css")
# Modules in the order of their imports, which a single file cannot follow.
_SCRIPTS = ("dom.js", "dock.js", "view.js", "static.js")


def render_html(results: Iterable[Result | Report]) -> str:
    """Return a page that shows each report beside its text, and needs nothing else."""
    reports = []
    for given in results:
        report = given if isinstance(given, Report) else Report(given)
        own, document = panels(report, {}), report.result.document
        pages = whole_text(document) if document and not own else []
        reports.append((report.result, own, evidence(report, own), pages))
    style, script = _joined(_STYLES), _joined(_SCRIPTS)
    policy = (
        f"default-src 'none'; style-src '{_digest(style)}'; script-src '{_digest(script)}'; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    return render("static.html", reports=reports, style=style, script=script, policy=policy)


def _joined(names: Iterable[str]) -> str:
    lines = (
        line for name in names for line in (ASSETS / name).read_text(encoding="utf-8").splitlines()
    )
    return "\n".join(line for line in lines if not line.startswith("import "))


def _digest(text: str) -> str:
    return "sha256-" + b64encode(hashlib.sha256(text.encode()).digest()).decode()
