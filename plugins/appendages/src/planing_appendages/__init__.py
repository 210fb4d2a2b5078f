"""The drag of rudders, struts, shafts, skegs and gear cases."""

__version__ = "0.3.0"
