"""A study's chapter: a module for each group of sections."""
