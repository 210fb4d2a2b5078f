"""Each study, from a case: what it assumes, and the arguments that it is given."""
