"""Shuford's and Brown's lift of prismatic planing surfaces."""

__version__ = "0.2.0"
