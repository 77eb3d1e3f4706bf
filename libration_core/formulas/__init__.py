"""Typed formulas: from their text to lists of arithmetic operations. Python never evaluates them.

`tokens` and `parser` make a syntax tree, and `definitions` checks its names. `translation` turns it
into a `graph`, which `derivatives` extends. A `program` computes some nodes of that graph.
"""
