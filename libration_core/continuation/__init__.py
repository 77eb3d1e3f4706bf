"""How equilibria change with the parameters: diagrams, bifurcations and regimes."""
