"""The web layer. Imports go one way: site → papers, models → features → engine → server."""
