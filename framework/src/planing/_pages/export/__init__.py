"""`planing export`: a table of forces, in each form that it is written in."""
