"""The problem as arrays, and the kernels that judge one candidate design."""
