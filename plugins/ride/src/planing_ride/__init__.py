"""A boat's accelerations in head seas against a limit, and the speed that each sea allows."""

__version__ = "0.1.0"
