"""Runs one notebook with papermill on a warm kernel, and exports it."""
