"""Displacements and rotations by the unit load, and the integrals that the force method shares."""
