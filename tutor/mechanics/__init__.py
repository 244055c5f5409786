"""Exact statics, with no words."""
