"""The water's forces at any pose, for other people's simulators."""
