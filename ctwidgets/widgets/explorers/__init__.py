"""One explorer per file. `ctwidgets.widgets` exports them."""
