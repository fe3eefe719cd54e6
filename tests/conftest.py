import os
from pathlib import Path

import pytest
from hypothesis import settings

pytest_plugins = ["tests.support.fixtures"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpus():
    """The folder of public networks and problems."""
    folder = os.environ.get("LOOPWRIGHT_CORPUS")
    if not folder or not Path(folder, "networks").is_dir():
        pytest.skip("LOOPWRIGHT_CORPUS does not name a folder of public networks")
    return Path(folder).resolve()
