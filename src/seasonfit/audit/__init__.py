"""Checks for a reviewer: are the results as they were made, and do they match the reference?"""
