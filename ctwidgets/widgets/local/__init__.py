"""Widgets as plain data, and the scripts that draw them with no kernel."""
