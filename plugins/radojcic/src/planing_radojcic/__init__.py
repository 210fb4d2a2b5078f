"""Radojcic's regression for the resistance and trim of hard-chine hulls."""

__version__ = "0.2.1"
