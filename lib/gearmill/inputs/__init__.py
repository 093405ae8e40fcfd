"""Reads what users save: parameter files, tables and sweeps."""
