from itertools import pairwise

import pytest
from loopwright.criteria.catalogs import BUNDLED, bundled_sizes, default_criteria
from loopwright.criteria.checks import check_criteria
from loopwright.errors import InputError
from loopwright.examples import EXAMPLES
from loopwright.network.reader import read_network


def one_pipe(formula, roughness):
    return read_network(
        f"[JUNCTIONS]\nJ 0 5\n[RESERVOIRS]\nR 50\n[PIPES]\nP R J 100 100 {roughness}\n"
        f"[OPTIONS]\nUNITS LPS\nHEADLOSS {formula}\n".encode()
    )


@pytest.mark.parametrize("key", BUNDLED)
def test_wider_sizes_cost_more_and_prices_are_labelled(key):
    catalog = BUNDLED[key]
    assert all(
        a.diameter_mm < b.diameter_mm and a.cost_per_m < b.cost_per_m for a, b in pairwise(catalog.sizes)
    )
    assert "illustrative" in catalog.description


@pytest.mark.parametrize(
    ("key", "name", "bore"),
    [
        ("pe-pn10", "PE 110", 96.8),
        ("pe-pn16", "PE 250", 204.6),
        ("pvc-pn10", "PVC 630", 570.0),
        ("pvc-pn16", "PVC 50", 42.6),
        ("ductile-iron", "DI 300", 300),
    ],
)
def test_bores_are_the_makers(key, name, bore):
    assert {size.name: size.diameter_mm for size in BUNDLED[key].sizes}[name] == bore


@pytest.mark.parametrize("key", BUNDLED)
@pytest.mark.parametrize(("formula", "roughness"), [("H-W", 130), ("D-W", 0.05), ("C-M", 0.011)])
def test_roughness_suits_each_formula(key, formula, roughness):
    network = one_pipe(formula, roughness)
    criteria = default_criteria(network).model_copy(update={"catalog": bundled_sizes(key, formula)})
    assert criteria.catalog[0].model_dump()["roughness"] == BUNDLED[key].roughness[formula]
    assert not [notice for notice in check_criteria(network, criteria) if "roughness" in notice]


def test_default_criteria():
    criteria = default_criteria(one_pipe("H-W", 130))
    assert (criteria.min_pressure_m, criteria.pressure_at) == (20, "demand")
    assert (criteria.min_velocity_m_s, criteria.max_velocity_m_s) == (0.5, 2.0)
    assert criteria.catalog == bundled_sizes("pvc-pn10", "H-W")


def test_trunk_mains_default_to_iron():
    assert default_criteria(read_network(EXAMPLES["hanoi"].inp())).catalog[-1].name == "DI 2000"


def test_an_unknown_catalog_lists_the_known():
    with pytest.raises(InputError, match=r"'steel'.*ductile-iron"):
        bundled_sizes("steel", "H-W")
