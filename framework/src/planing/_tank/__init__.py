"""Towing-tank runs as values, and the work done on them."""
