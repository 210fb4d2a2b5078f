"""The workbench: a page in the browser, and the HTTP interface that is its only way in."""
