"""Spur and helical gears: involute geometry, the shape of a tooth, strength and rating."""
