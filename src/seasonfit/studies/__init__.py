"""A study: which data, which model, what is fixed and what is fitted."""
