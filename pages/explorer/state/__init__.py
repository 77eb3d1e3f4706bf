"""The state of a page: how it is read from a link, changed by controls and written back."""
