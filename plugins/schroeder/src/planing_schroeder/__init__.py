"""Schröder's conversion of tank tests to other loads (NACA TM 619)."""

__version__ = "0.4.0"
