"""From a requirement to a design: loadings, sizing, checks, and a search among hulls."""
