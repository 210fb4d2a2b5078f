"""Takes any method to the captive, fixed-trim and free-to-trim conditions.

The unknowns are the logarithms of trim and of the *level*: the draft or the load, whichever the
method works in. `iteration` settles nearly every point in a few steps, and `search` brackets the
rest or proves why they have no solution. Each point stops by its own test, so its answer does
not depend on its neighbors.
"""
