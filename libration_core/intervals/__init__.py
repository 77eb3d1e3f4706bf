"""Interval arithmetic on a field, in midpoint and radius form, with bounds on all rounding.

Each test is written so that NaN keeps a box or fails a ball.
"""
