"""Several methods side by side: their statistics, scores and findings."""
