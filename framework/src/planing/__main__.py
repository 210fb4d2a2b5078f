"""The `planing` command."""

import gc
import sys


def main() -> None:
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
        run()
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
