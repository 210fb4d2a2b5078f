"""A workbench of the tests' own, on a free port."""

import contextlib
import re
import signal
import subprocess
import sys


@contextlib.contextmanager
def serving(*arguments):
    """Gives its address. It must then stop cleanly at Ctrl-C."""
    command = [sys.executable, "-m", "planing", "serve", "--port", "0", "--no-browser", *arguments]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+(?=/)", server.stderr.readline())[0]
            if sys.platform != "win32":
                server.send_signal(signal.SIGINT)
                assert (server.wait(10), server.stderr.read()) == (0, "")
        finally:
            server.kill()
