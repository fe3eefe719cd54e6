"""Threads, budgets, the best design so far, and EPANET watching over them."""
