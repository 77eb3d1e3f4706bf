"""NumPy versions of the few methods that are taken from SciPy where it is installed."""
