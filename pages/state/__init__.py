"""The settings that several features read, and what follows from them."""
