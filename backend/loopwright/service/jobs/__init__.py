"""Optimization runs, their events and their downloads."""
