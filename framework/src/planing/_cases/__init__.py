"""Reading a case from a file, flags or a request, and resolving it for a study."""
