"""Listening on loopback, and opening the browser."""

import errno
import secrets
import socket
import webbrowser
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

import uvicorn

from fstseg.errors import FstsegError
from fstseg.server.app import application
from fstseg.server.guard import LOOPBACK
from fstseg.server.session import Session
from fstseg.views.html import render

# Python's own words repeat the address, and on Windows may be only a number.
_CAUSES: dict[int | None, str] = {
    errno.EADDRINUSE: "Address already in use",
    errno.EACCES: "Permission denied",
}


def listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = _CAUSES.get(error.errno, error.strerror)
        raise FstsegError(
            f"cannot listen on port {port}: {cause}; --port 0 takes any that is free"
        ) from None
    # Connections inherit this. Without it a small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(
    session: Session, listener: socket.socket, announce: Callable[[str], None], *, browser: bool
) -> None:
    """Run until interrupted."""
    token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
    address = f"http://{LOOPBACK}:{port}/{token}/"
    config = uvicorn.Config(
        application(session, token, port),
        ws="none",
        lifespan="off",
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    with TemporaryDirectory() as private:
        try:
            announce(address)
            if browser:
                _open_browser(address, Path(private, "fstseg.html"))
            uvicorn.Server(config).run([listener])
        finally:
            session.close()


def _open_browser(address: str, redirect: Path) -> None:
    """By way of a private file, since any user can read the arguments of a process."""
    redirect.write_text(render("redirect.html", address=address), "ascii")
    Thread(target=webbrowser.open, args=[redirect.as_uri()], daemon=True).start()
