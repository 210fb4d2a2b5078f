"""Savitsky and Brown's added drag and accelerations in irregular head seas."""

__version__ = "0.2.0"
