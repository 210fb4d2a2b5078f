"""A craft in head seas."""
