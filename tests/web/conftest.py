import pytest

from tests.support.serving import serving


@pytest.fixture(scope="package")
def server():
    with serving("--workers", "2", "--allow-host", "tutor.test") as running:
        yield running
