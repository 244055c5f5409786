"""Slopes and deflections of beams: double integration, moment-area and the conjugate beam."""
