"""The app as plain files. `build.py` writes them, and `browser.py` runs in the browser."""
