"""A workbench of the tests' own, on a free port."""

import contextlib
import json
import re
import signal
import subprocess
import sys
import urllib.error
import urllib.request


@contextlib.contextmanager
def serving(*arguments, stopped_by="SIGINT", program=("-m", "planing")):
    """Gives its address. It must then stop cleanly, as at Ctrl-C."""
    command = [sys.executable, *program, "serve", "--port", "0", "--no-browser", *arguments]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+(?=/)", server.stderr.readline())[0]
            if sys.platform != "win32":
                server.send_signal(getattr(signal, stopped_by))
                assert (server.wait(10), server.stderr.read()) == (0, "")
        finally:
            server.kill()


def asked(address, path, body=None):
    """The status and the JSON of an answer."""
    data = None if body is None else (body if isinstance(body, str) else json.dumps(body)).encode()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        response = direct.open(address + path, data)
    except urllib.error.HTTPError as refusal:
        response = refusal
    with response:
        return response.status, json.load(response)
