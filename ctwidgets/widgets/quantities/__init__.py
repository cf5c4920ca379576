"""Results of `theory` and `simulation`, made ready to draw or to say."""
