"""Starting and stopping the workbench."""

import contextlib
import gc
import os
import signal
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from types import FrameType

import uvicorn

from .._model.errors import InputError
from .app import workbench
from .jobs import Jobs
from .uploads import Uploads

_HOST = "127.0.0.1"


class _Server(uvicorn.Server):
    """It stops any work in hand, so that Ctrl-C need not wait for it."""

    jobs: Jobs

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self.jobs.stop_all()
        super().handle_exit(sig, frame)


def run(
    first: Path, unit: str | None, port: int, *, open_browser: bool, tell: Callable[[str], None]
) -> None:
    """Serve until interrupted. `first` is the case or hull file that the page opens on."""
    with tempfile.TemporaryDirectory(prefix="planing-") as folder, _listening(port) as listener:
        uploads, jobs, port = Uploads(Path(folder)), Jobs(), listener.getsockname()[1]
        app = workbench(uploads.opened(first, unit), uploads, jobs, port)
        server = _Server(uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=3))
        server.jobs = jobs
        # uvicorn raises its signal again once it has stopped, which would leave the uploads behind.
        for name in ("SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number is not None and signal.getsignal(number) is not signal.SIG_IGN:
                signal.signal(number, server.handle_exit)
        address = f"http://{_HOST}:{port}/"
        tell(f"The workbench is at {address} Press Ctrl-C to stop it.")
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        # Or the collector would go through all that has been loaded, every few moves of a slider.
        gc.freeze()
        with contextlib.suppress(KeyboardInterrupt):
            server.run(sockets=[listener])


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((_HOST, port))
    except OSError as error:
        why = os.strerror(error.errno or 0).lower()
        raise InputError(
            f"Port {port} cannot be used ({why}).", remedy="Give another, or --port 0."
        ) from None
    # Without this, each small answer waits 40 ms for the last one's acknowledgment.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
