"""Reading and writing what users type and save: units, case files and tank tables."""
