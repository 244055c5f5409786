"""Influence lines, and where to put moving loads on them."""
