"""Values with units, lists and ranges, as people type them."""
