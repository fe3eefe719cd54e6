import pytest
from loopwright.criteria.checks import check_criteria
from loopwright.criteria.proofs import prove_infeasible
from loopwright.examples import EXAMPLES
from loopwright.examples.town import generate_town, town_criteria
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.verification import price_existing, verify
from loopwright.network.reader import read_network

from tests.sketches import resized


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_an_example_opens_cleanly_and_fits_its_criteria(example):
    network, criteria = read_network(example.inp()), example.criteria()
    assert (network.notices, network.epanet_objections) == ((), ())
    assert len(set(network.coordinates.values())) == len(network.nodes())
    assert check_criteria(network, criteria) == []
    assert prove_infeasible(network, criteria) == []
    assert price_existing(network, criteria) > 0


@pytest.mark.parametrize(
    ("key", "inches", "cost"),
    [
        ("two-loop", "18 10 16 4 16 10 10 1", 419_000),
        (
            "hanoi",
            "40 40 40 40 40 40 40 40 40 30 24 24 20 16 12 12 16 "
            "24 20 40 20 12 40 30 30 20 12 12 16 12 12 16 16 24",
            6_081_087,
        ),
    ],
)
def test_the_published_record_designs_just_meet_thirty_metres(key, inches, cost):
    network = read_network(EXAMPLES[key].inp())
    criteria = (
        EXAMPLES[key].criteria().model_copy(update={"min_velocity_m_s": None, "max_velocity_m_s": None})
    )
    bores = dict(zip(network.pipes, (25.4 * int(size) for size in inches.split()), strict=True))
    found = verify(network, resized(network, bores), criteria)
    assert found.status == "feasible"
    assert found.cost == pytest.approx(cost, rel=1e-5)
    assert found.verification.margins[0].margin < 0.5


def test_a_seed_fixes_the_town():
    assert generate_town(80, 1) == generate_town(80, 1) != generate_town(80, 2)


@pytest.mark.parametrize(("pipes", "seed"), [(2, 1), (5, 2), (40, 3), (340, 7), (900, 4)])
def test_a_town_has_the_pipes_asked_for_and_criteria_that_can_be_met(pipes, seed):
    network, criteria = read_network(generate_town(pipes, seed)), town_criteria(pipes)
    assert len(network.pipes) == pipes
    assert pipes < 40 or 0.10 <= 1 - len(network.junctions) / pipes <= 0.15
    sizes, design = [size.diameter_mm for size in criteria.catalog], network.source
    with Epanet() as epanet:
        for _ in range(20):
            found = verify(network, design, criteria, epanet=epanet, thorough=False)
            if found.status == "feasible":
                break
            slower = {
                n: sizes.index(p.diameter_mm) - (p.velocity_status == "low") for n, p in found.pipes.items()
            }
            design = resized(network, {name: sizes[row] for name, row in slower.items()})
    assert found.status == "feasible"
