"""The guided tours that there are, and the step that a link names."""
