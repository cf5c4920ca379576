"""Questions, guesses and saved answers on the page."""
