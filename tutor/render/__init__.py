"""Prints a solution: one module for each format."""
