"""Fuzzes the .inp reader, writer and copies against stock EPANET.

    pip install atheris
    python -m fuzz.inp -max_total_time=120

Other arguments go to libFuzzer, such as a folder in which to keep the corpus, or a file to replay.
"""

import math
import random
import re
import sys

import atheris

with atheris.instrument_imports(include=["loopwright"]):
    from loopwright.errors import InputError
    from loopwright.network.copies import cleaned_copy, epanet_copy
    from loopwright.network.layout import positions
    from loopwright.network.reader import read_draft, read_network
    from loopwright.network.writer import PipeChange, write_pipes

from tests.network import stock
from tests.network.samples import LOOP, MILL

SEEDS = [MILL.encode(), LOOP.encode(), LOOP.encode("utf-16"), MILL.replace("\n", "\r").encode()]
WORDS = [
    *MILL.encode().split(),
    *b'0 -1 1e-300 1e14 nan 0x1F 1,5 1,500 "" * ? ; \xe9 \xc2\xa0'.split(),
    *b"GPV PCV FCV PSV POWER MULTIPLY DISABLED PM OR".split(),
    b'"a b"',
    b"",
]


def check(data: bytes) -> None:
    try:
        draft = read_draft(data)
    except InputError:
        return
    network, problems = draft.network, draft.problems()
    assert all(math.isfinite(x + y) for x, y in positions(network).values())
    if draft.faults:
        return
    assert write_pipes(network, {}) == data
    written = read_network(write_pipes(network, dict.fromkeys(network.pipes, PipeChange(123.4, 0.5, True))))
    assert all(pipe.closed and math.isclose(pipe.diameter_mm, 123.4) for pipe in written.pipes.values())
    cleaned, copy = cleaned_copy(network), epanet_copy(network)
    assert read_network(cleaned).epanet_objections == ()
    if problems:
        return
    counts = len(network.nodes()), len(network.links())
    assert stock.counts(copy.text) == counts
    # Only the copy above is known to name no files.
    if not re.search(rb"(?i)hydr|file", cleaned):
        assert stock.counts(cleaned if network.epanet_objections else data) == counts


def mutate(data: bytes, max_size: int, seed: int) -> bytes:
    """Random bytes rarely make a readable file, so most changes are to a whole token or line."""
    rng = random.Random(seed)
    if len(data) < 50 or rng.random() < 0.5:
        data = rng.choice(SEEDS)
    for _ in range(rng.randint(1, 3)):
        lines = data.split(b"\n")
        at, how = rng.randrange(len(lines)), rng.random()
        if how < 0.3:
            lines[at] = atheris.Mutate(lines[at], len(lines[at]) + 10)
        elif how < 0.45:
            lines.insert(rng.randrange(len(lines)), lines.pop(at) if how < 0.4 else lines[at])
        else:
            words = lines[at].split()
            place = rng.randint(0, len(words))
            words[place : place + rng.randint(0, 1)] = [rng.choice(WORDS)]
            lines[at] = b" ".join(words)
        data = b"\n".join(lines)
    return data[:max_size]


if __name__ == "__main__":
    atheris.Setup([*sys.argv, "-timeout=10", "-len_control=0"], check, custom_mutator=mutate)
    atheris.Fuzz()
