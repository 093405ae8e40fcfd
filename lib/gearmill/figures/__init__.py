"""Figures drawn from a sheet's numbers. Each is a function that takes the sheet and returns a canvas."""
