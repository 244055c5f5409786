"""Determinate trusses by joints and by sections, and the figure of any truss's forces."""
