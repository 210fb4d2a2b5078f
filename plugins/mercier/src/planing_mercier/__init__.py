"""Mercier and Savitsky's resistance of transom-stern craft before planing."""

__version__ = "0.2.1"
