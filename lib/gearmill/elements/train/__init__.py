"""A compound train of spur stages, rated as in Norton."""
