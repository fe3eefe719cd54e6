"""Small networks and criteria, written in a line or two."""

import math

from loopwright.criteria.checks import parse_criteria
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes

# A reservoir feeds a triangle, which feeds a dead end.
LOOP = {
    "junctions": "A 10 0, B 10 10, C 12 10, D 8 5",
    "reservoirs": "R 60",
    "pipes": "1 R A 500 200 130, 2 A B 400 150 130, 3 A C 400 150 130, 4 B C 300 100 130, 5 C D 200 100 130",
}
# A pump fills a tank, which carries the town through its evening peak.
TOWER = {
    "junctions": "A 0 0, B 10 20 day",
    "reservoirs": "R 5",
    "tanks": "T 40 3 0 8 15 0",
    "pipes": "main A T 1000 200 130, down T B 300 200 130",
    "pumps": "P R A HEAD lift",
    "curves": "lift 25 45",
    "patterns": "day 0.5 1 1.5 1",
    "times": "DURATION 24, PATTERN TIMESTEP 6",
}


def sketch(base=None, **sections):
    """A network in L/s. Each keyword is a section, with commas between its rows."""
    sections = {**(base or {}), **sections}
    sections["options"] = f"UNITS LPS, {sections.get('options', '')}"
    text = "".join(f"[{name.upper()}]\n{rows.replace(', ', chr(10))}\n" for name, rows in sections.items())
    return read_network(text.encode())


def criteria_of(bores=(50, 100, 150, 200), **keys):
    """Each size is named by its bore, and costs a tenth of it."""
    catalog = [{"name": str(mm), "diameter_mm": mm, "cost_per_m": mm / 10} for mm in bores]
    return parse_criteria({"catalog": catalog, **keys})


def resized(network, bores):
    return write_pipes(network, {name: PipeChange(mm) for name, mm in bores.items()})


def hazen_williams_m(litres_s, bore_mm, length_m, c=130):
    return 10.66672 * length_m * (litres_s / 1000 / c) ** 1.852 / (bore_mm / 1000) ** 4.871


def velocity_m_s(litres_s, bore_mm):
    return litres_s * 1000 / (math.pi / 4 * bore_mm**2)
