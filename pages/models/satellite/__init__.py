"""The two satellite pages, which share one navigation entry."""
