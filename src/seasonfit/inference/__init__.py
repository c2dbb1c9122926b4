"""From counts to parameters: screening, least squares, the posterior, and checks on them."""
