"""What runs a page, whatever features it has: link or edit → `View` → results → reply."""
