"""Worm drives: geometry, forces and efficiency, and the AGMA 6034 rating."""
