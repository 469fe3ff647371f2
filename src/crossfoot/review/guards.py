"""Keeps other web sites out of a server that has no login."""

import hmac
import re

from flask import Flask, Response, abort, request

TOKEN_HEADER = "X-Crossfoot-Token"

_LOOPBACK_HOST = re.compile(r"(?:127\.0\.0\.1|localhost|\[::1\])(?::\d{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(app: Flask, token: str) -> None:
    """Refuse foreign hosts and sites, and any change that lacks the token of our own pages."""

    @app.before_request
    def check() -> None:
        headers = request.headers
        # A foreign name that resolves to this machine would otherwise count as our own origin.
        if not _LOOPBACK_HOST.fullmatch(host := headers.get("Host", "")):
            abort(403, "this server answers only as 127.0.0.1 or localhost")
        reads = request.method in ("GET", "HEAD")
        followed_link = reads and headers.get("Sec-Fetch-Dest") == "document"
        foreign = headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none")
        origin = f"http://{host}"
        if (foreign and not followed_link) or headers.get("Origin", origin) != origin:
            abort(403, "requests from other sites are refused")
        given = headers.get(TOKEN_HEADER, "").encode(errors="replace")
        if not reads and not hmac.compare_digest(given, token.encode()):
            abort(403, "this page is from an earlier run of crossfoot review; reload it")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(_HEADERS)
        response.headers.setdefault("Cache-Control", "no-store")
        return response
