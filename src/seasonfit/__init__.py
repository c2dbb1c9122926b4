"""Seasonal epidemic models fitted to surveillance counts."""
