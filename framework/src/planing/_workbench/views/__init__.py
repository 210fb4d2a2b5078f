"""What each view shows: on the screen, in its report and in its CSV."""
