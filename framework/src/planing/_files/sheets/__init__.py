"""Tables in text files and workbooks, read as a person sees them."""
