"""Shuford's and Brown's lift of prismatic planing surfaces."""

__version__ = "0.3.0"
