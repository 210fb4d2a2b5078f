"""The `planing` command."""

import gc
import os
import signal
import sys

_INTERRUPTED = 130  # the shell's status for Ctrl-C


def main() -> None:
    # An import that Ctrl-C cuts short can fail in any way, and there is nothing yet to clean up.
    usual_handler = signal.signal(signal.SIGINT, lambda *_: os._exit(_INTERRUPTED))
    # Starting up makes many objects and no garbage, and looking for some takes a tenth of a run.
    gc.set_threshold(200_000)
    gc.freeze()
    try:
        from ._cli import run
    except ModuleNotFoundError as error:
        print(
            f"planing: the command line needs {error.name}. Install the framework with its extra: "
            'pip install "./framework[cli]"',
            file=sys.stderr,
        )
        sys.exit(2)
    try:
        signal.signal(signal.SIGINT, usual_handler)
        run()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
