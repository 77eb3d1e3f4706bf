"""What runs the engine: the Dash server, or the visitor's browser on a static site."""
