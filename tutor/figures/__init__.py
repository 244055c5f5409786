"""Lays out the drawings of a solution as scenes, and writes those as SVG or TikZ."""
