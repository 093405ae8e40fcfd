"""A multi-speed gearbox with profile-shifted spur pairs."""
