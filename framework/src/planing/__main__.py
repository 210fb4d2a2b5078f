"""The `planing` command."""

import sys


def main() -> None:
    try:
        from ._cli import run
    except ModuleNotFoundError as error:
        print(
            f"planing: the command line needs {error.name}. Install the framework with its extra: "
            'pip install "./framework[cli]"',
            file=sys.stderr,
        )
        sys.exit(2)
    run()


if __name__ == "__main__":
    main()
