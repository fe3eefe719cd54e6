import pytest
from loopwright.search.warm import warm_kernels


@pytest.fixture(scope="session", autouse=True)
def kernels():
    warm_kernels()
