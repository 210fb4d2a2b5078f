"""Savitsky and Brown's trim flaps and wedges."""

__version__ = "0.1.0"
