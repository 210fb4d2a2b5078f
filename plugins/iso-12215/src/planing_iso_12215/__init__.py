"""The design acceleration and bottom pressures of ISO 12215-5:2008, as estimates."""

__version__ = "0.1.0"
