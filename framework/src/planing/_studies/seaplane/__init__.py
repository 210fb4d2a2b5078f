"""A seaplane's take-off and landing."""
