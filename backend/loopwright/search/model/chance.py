"""Seeded random numbers, from a state that each trial owns."""

from loopwright.hydraulics.solver.compiling import inlined
from loopwright.search.model.records import Trial


@inlined
def uniform(trial: Trial) -> float:
    """In (0, 1): the high bits of a 64-bit linear congruential generator, with Knuth's constants."""
    trial.random = trial.random * 6364136223846793005 + 1442695040888963407
    return (((trial.random >> 24) & 0xFFFFFFFFFF) + 0.5) / 2**40


@inlined
def below(trial: Trial, count: int) -> int:
    return int(uniform(trial) * count)
