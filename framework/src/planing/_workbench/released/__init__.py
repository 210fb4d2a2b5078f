"""What the page was once drawn from. Programs may use these routes, so they stay as they are."""
