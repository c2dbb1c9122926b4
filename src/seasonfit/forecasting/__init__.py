"""Forecast quantiles, the baselines that they must beat, and their scores."""
