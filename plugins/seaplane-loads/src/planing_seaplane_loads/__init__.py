"""A seaplane's water loads by 14 CFR 23 and 25, as estimates."""

__version__ = "0.1.0"
