"""Hydraulic questions that are answered while the user waits."""
