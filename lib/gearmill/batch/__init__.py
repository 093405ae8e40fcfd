"""Builds many reports: what to build, what is already built, where the work runs, and the overview."""
