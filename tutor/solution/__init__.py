"""The record of a solution, and its audit."""
