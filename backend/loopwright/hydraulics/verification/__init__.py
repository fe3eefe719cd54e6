"""Judges a written design with EPANET. Nothing else awards the word "feasible"."""

from loopwright.hydraulics.verification.day import existing_day, tank_floors_m
from loopwright.hydraulics.verification.pricing import price_existing
from loopwright.hydraulics.verification.verdict import verify

__all__ = ["existing_day", "price_existing", "tank_floors_m", "verify"]
