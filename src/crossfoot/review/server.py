"""Serves the application on the loopback address, and on no other."""

import socket

from flask import Flask
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from crossfoot.model.errors import CrossfootError

HOST = "127.0.0.1"
USUAL_PORT = 8642


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        pass


def listen(app: Flask, port: int | None = None) -> BaseWSGIServer:
    """Return a server that is bound. With no port given, take the usual one or any that is free."""
    try:
        listener = socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(app, 0)
        cause = str(error.strerror).partition(" (")[0]
        raise CrossfootError(f"cannot listen on port {port}: {cause}") from None
    with listener:
        port = listener.getsockname()[1]
        return make_server(
            HOST, port, app, threaded=True, request_handler=_QuietHandler, fd=listener.fileno()
        )
