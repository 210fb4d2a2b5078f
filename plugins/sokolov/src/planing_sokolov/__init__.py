"""Sokolov's theory of the planing flat plate (NACA TM 1246)."""

__version__ = "0.4.0"
