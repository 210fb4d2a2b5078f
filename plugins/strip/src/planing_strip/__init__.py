"""Strip theory of hard-chine hulls: calm water, porpoising and head seas."""

__version__ = "0.3.0"
