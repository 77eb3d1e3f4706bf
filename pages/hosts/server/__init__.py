"""The Dash app: its documents and callbacks, its workers and its cache."""
