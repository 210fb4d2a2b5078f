"""The drag of a planing hull's whisker spray."""

__version__ = "0.1.0"
