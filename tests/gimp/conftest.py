import os
import re
from pathlib import Path

import pytest
from gi.repository import Gimp


@pytest.fixture(autouse=True)
def fresh_context():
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
    assert not re.findall(r".*region-fill.*(?:WARNING|CRITICAL|ERROR|fatal).*", logged), logged
