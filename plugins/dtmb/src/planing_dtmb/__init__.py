"""Landweber and Eisenberg's characteristic curves (DTMB R-80)."""

__version__ = "0.3.0"
