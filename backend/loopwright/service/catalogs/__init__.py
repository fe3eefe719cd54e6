"""Bundled catalogs and the user's own."""
