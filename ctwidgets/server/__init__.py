"""The `ctwidgets` command, and the web server that it starts."""
