"""Results as lines, fills, marks and labels, for the pages and for `.plot()`."""
