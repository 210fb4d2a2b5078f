"""A boat with its engines: top speed, the hump, fuel and range."""
