"""The engineering: formulas with their sources and ranges, and the functions that work them on a sheet."""
