"""`fstseg serve`: a thin layer of HTTP over the workbench, and the page that uses it."""
