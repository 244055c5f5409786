"""Step-by-step structural analysis of beams, frames and trusses."""
