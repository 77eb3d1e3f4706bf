"""Benchmarks, run with `python -m tests.benchmarks`. Each figure is a ratio from one run."""
