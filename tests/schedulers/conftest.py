import pytest

from cluster_rig import Cluster


@pytest.fixture
def cluster(flexvrp):
    """Redis alone."""
    rig = Cluster(flexvrp)
    rig.start_redis()
    yield rig
    for service in reversed(rig.services):
        service.end()
        print(*service.args, "\n", service.log()[-2000:])  # Shown if the test fails.
