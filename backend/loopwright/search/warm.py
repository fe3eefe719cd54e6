"""Compiles the kernels ahead of their first use."""


def warm_kernels() -> None:
    """Takes a minute the first time on a machine, and a fraction of a second after that."""
    import loopwright.search.director  # noqa: F401  (declares every kernel)
    from loopwright.hydraulics.solver.compiling import load_kernels
    from loopwright.hydraulics.solver.newton import compiled_solver

    compiled_solver()
    load_kernels()
