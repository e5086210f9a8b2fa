import os
import shutil
from pathlib import Path

import pytest
from desk import Desk, screenshot, users_context
from gi.repository import Gimp
from rig import color
from samples import RED

# Before any test has pushed a context, so this is the one that the menus use.
Gimp.context_set_foreground(color(RED))


@pytest.fixture
def show(request):
    """Shows a layer's image in GIMP's window, with no dialog settings remembered."""
    shutil.rmtree(Path(Gimp.directory(), "plug-in-settings"), ignore_errors=True)
    with users_context():
        Gimp.context_set_foreground(color(RED))
    desks = []

    def show_layer(layer):
        desks.append(Desk(layer))
        return desks[-1]

    yield show_layer
    if folder := os.environ.get("REGION_FILL_SCREENSHOTS"):
        screenshot().save(Path(folder, request.node.name + ".png"))
    for desk in desks:
        desk.close()
