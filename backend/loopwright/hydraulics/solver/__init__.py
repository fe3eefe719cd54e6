"""A steady-state solver for loop flows, compiled with numba, that agrees with EPANET."""
