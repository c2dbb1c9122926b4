"""The source papers' numerical work, done again from their printed equations and values."""
