"""The mission in an exported page: all that Python would have said, and a script to look it up."""
