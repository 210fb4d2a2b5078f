"""Scores against measurements: of the methods, the estimate, the motions and real boats."""
