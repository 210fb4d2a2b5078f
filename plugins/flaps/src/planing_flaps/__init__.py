"""Savitsky and Brown's trim flaps and wedges."""

__version__ = "0.3.0"
