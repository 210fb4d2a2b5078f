"""The work on the page, and all that a user can do to it. The script keeps it, unopened."""
