"""Each method's errors on tank runs, and how far it was in range there."""
