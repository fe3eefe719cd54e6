"""Least-cost pipe sizing for looped water networks, verified with EPANET."""
