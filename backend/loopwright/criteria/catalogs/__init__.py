"""Pipe catalogs: the bundled ones, and price lists read from and written to spreadsheets."""

from loopwright.criteria.catalogs.bundled import BUNDLED, Catalog, bundled_sizes, default_criteria

__all__ = ["BUNDLED", "Catalog", "bundled_sizes", "default_criteria"]
