import os
import re
from pathlib import Path

import pytest
from gi.repository import Gimp


def pytest_configure(config):
    config.addinivalue_line("markers", "gimp_complains(pattern): a fault of GIMP's own is logged")


@pytest.fixture(autouse=True)
def fresh_context(request):
    """Each test has its own context and images, and fails if our code logs a warning."""
    log = Path(os.environ["REGION_FILL_LOG"])
    start = log.stat().st_size
    Gimp.context_push()
    Gimp.context_set_defaults()
    Gimp.context_set_default_colors()
    yield
    Gimp.context_pop()
    for image in Gimp.get_images():
        image.delete()
    logged = log.read_bytes()[start:].decode(errors="replace")
    for marker in request.node.iter_markers("gimp_complains"):
        logged = re.sub(f".*{marker.args[0]}.*", "", logged)
    assert not re.findall(r".*region-fill.*(?:WARNING|CRITICAL|ERROR|fatal).*", logged), logged
