"""The forces on a seaplane's afterbody, in the wake of its forebody."""

__version__ = "0.1.0"
