"""Targeted path search with velocity restrictions (Manolis and Sidiropoulos, Hydrology 2022, 9, 73).

Process, equation and table numbers in this package are the paper's.
"""
