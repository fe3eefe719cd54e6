"""Reads a design that differs from its network in bores and roughness alone, without reading the rest."""

from dataclasses import replace

from loopwright.network import tokens
from loopwright.network.model import Network
from loopwright.network.text import read_text


def read_resized(network: Network, design: bytes) -> Network | None:
    """None if anything else differs, and the whole file must be read."""
    old, new = read_text(network.source), read_text(design)
    if (old.encoding, len(old.lines)) != (new.encoding, len(new.lines)):
        return None
    units = network.units
    roughness_unit = units.darcy_roughness_mm if network.options.head_loss == "D-W" else 1.0
    pipes, by_line = dict(network.pipes), {pipe.line: pipe for pipe in network.pipes.values()}
    for line, (before, after) in enumerate(zip(old.lines, new.lines, strict=True), 1):
        if before == after:
            continue
        was, now = tokens.split(before.partition(";")[0]), tokens.split(after.partition(";")[0])
        if line not in by_line or len(now) < 6 or was[:4] != now[:4] or was[6:] != now[6:]:
            return None
        bore, roughness = tokens.to_number(now[4]) or 0.0, tokens.to_number(now[5]) or 0.0
        if bore <= 0 or roughness <= 0 or "," in now[4] + now[5]:
            return None
        pipe = by_line[line]
        pipes[pipe.id] = replace(
            pipe, diameter_mm=bore * units.diameter_mm, roughness=roughness * roughness_unit
        )
    return replace(network, source=design, pipes=pipes)
