"""A boat's stability: upright at rest, and Blount and Codega's screen at speed."""

__version__ = "0.1.0"
