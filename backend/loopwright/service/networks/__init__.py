"""Stored networks, their revisions and their criteria."""
