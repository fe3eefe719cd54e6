import pytest

from tests.reports import runs


@pytest.fixture(scope="session")
def feasible():
    return runs.two_loop(min_velocity_m_s=0.3)


@pytest.fixture(scope="session")
def infeasible():
    return runs.two_loop(min_pressure_m=30.5)


@pytest.fixture(scope="session")
def odd():
    return runs.odd()
