"""Helpers that the tests of every area share."""
