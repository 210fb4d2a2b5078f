"""Finding plugins, and checking them against the hook specification."""
