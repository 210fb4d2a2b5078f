"""Savitsky's 1964 method for prismatic planing hulls."""

__version__ = "0.4.0"
