"""Steiner's V-bottom planing and impact equations (NACA TN 1694)."""

__version__ = "0.3.0"
