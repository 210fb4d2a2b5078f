"""Values: hull, water, state, loads, tank tables, quantities and errors. The lowest layer."""
