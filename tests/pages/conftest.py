import app  # noqa: F401  (pages ask Dash for its address, which it has only once an app exists)
