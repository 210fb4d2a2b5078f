"""`planing design`: its answer, its tables of checks, and its report for a client."""

from .answer import design_output

__all__ = ["design_output"]
