"""The orbits that a link names: their starts, their durations and the periodic one."""
