"""The log splitter: its two-stage gearbox and the screw of its ram."""
