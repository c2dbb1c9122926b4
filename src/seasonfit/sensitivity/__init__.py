"""Global sensitivity of a model's outputs to its parameters: PRCC and Sobol indices."""
