"""Design studies: each runs any methods side by side and carries their flags to its answer."""
