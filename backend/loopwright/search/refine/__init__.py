"""Refinement: exact branches, annealing over flows, then annealing over sizes."""
