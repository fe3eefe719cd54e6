"""Catalogs, limits and load cases, and what can never be met."""
