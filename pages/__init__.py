"""The web layer. Imports go one way: hosts → routes → models → features → engine."""
