"""Outboards, stern drives, shafts, pods and waterjets, with their engines and fuel."""

__version__ = "0.4.0"
