"""The `libration` command, hosting and the cache. None of it knows any page."""
