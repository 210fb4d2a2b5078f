"""Mercier and Savitsky's resistance of transom-stern craft before planing."""

__version__ = "0.1.0"
