"""Measure planing's speed, coverage and robustness on seeded craft.

pip install . openplaning==0.4.9 "setuptools<80" playwright
python benchmarks/run.py [PART ...]
"""

import os
import platform
import sys
import warnings

import numpy as np
from against_peer import agreement, speed
from timings import methods, scale, studies
from trends import trends
from trust import coverage, robustness
from workbench import workbench


def main():
    parts = {
        part.__name__: part
        for part in (
            speed,
            scale,
            methods,
            studies,
            agreement,
            coverage,
            trends,
            robustness,
            workbench,
        )
    }
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"Unknown part {', '.join(unknown)}. Choose from: {', '.join(parts)}.")
    warnings.simplefilter("ignore")
    machine = f"{platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}, numpy {np.__version__}")
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
