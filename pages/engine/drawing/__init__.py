"""Figure data for Plotly, as plain dictionaries: `go.Figure` is too slow for a drag."""
