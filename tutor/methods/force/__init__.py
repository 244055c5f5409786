"""The force method (consistent deformations) for any stable plane structure."""
