"""Blount and Fox's hump factor on Savitsky's resistance."""

__version__ = "0.2.1"
