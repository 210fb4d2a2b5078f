"""Several methods side by side: their statistics, findings and notices."""
