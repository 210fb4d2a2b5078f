"""Gott's analysis of the forces on tank models (RAE B.A.1441)."""

__version__ = "0.3.0"
