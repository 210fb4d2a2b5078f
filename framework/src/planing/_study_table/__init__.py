"""The studies that a case can be put to. Python, the commands and the workbench all come here."""
