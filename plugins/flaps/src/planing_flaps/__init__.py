"""Savitsky and Brown's trim flaps and wedges."""

__version__ = "0.2.0"
