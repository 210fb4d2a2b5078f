"""Tank tables in CSV and workbooks."""
