"""In a GIMP that the filters do not understand, they touch nothing. meddler.c makes it one.

The filters stop checking GIMP's signals once those have passed, so the order of the tests matters.
"""

from pathlib import Path

import art
import numpy as np
import pytest
from filters import Page, append
from gi.repository import Gimp
from meddler import count_touches, meddling
from rig import assert_refused, call, load, new_layer, read, visible
from samples import BLUE, RED, WHITE, from_cairo, over

FLOWER = from_cairo(art.flower())
SAVED = Path(__file__).parent / "xcf-1.2.0" / "scribbles-clear.xcf"
SIGNALS = "update", "dirty", "flush", "foreground-changed", "image-changed"


@pytest.mark.parametrize("order", [
    *(f"{verb} {name}" for verb in ("hide", "retype") for name in SIGNALS), "shorten update",
    "hide frozen", "hide mask", "hide offset-x", "retype buffer", "retype foreground",
    "hide gegl:translate", "hide GraphNode", "hide gimp:buffer-source-validate"])
def test_an_unknown_gimp_is_left_alone(order):
    with meddling(order):
        lines = new_layer(FLOWER)
        assert_refused("does not work in this version of GIMP.*Flat Line Art", "live-color", lines)
        assert Gimp.get_images() == [lines.get_image()]

        # A saved page shows its lines and its dabs, and is not converted to those.
        image = load(SAVED)
        group = image.get_layers()[0]
        lines, scribbles = group.get_children()
        scribbles.transform_translate(5, 5)
        shown = visible(image)
        assert_refused("Flat Line Art", "live-to-flats", group)
        for layer in lines, scribbles:
            layer.get_filters()[0].delete()
        np.testing.assert_array_equal(shown, visible(image))

        ours, theirs = (new_layer(over(FLOWER, WHITE)) for _ in range(2))
        append("seed", ours, color=RED)
        call("seed", theirs, color=RED)
        np.testing.assert_array_equal(visible(ours.get_image())[..., :3], read(theirs))
    assert count_touches() == 0


def test_the_same_gimp_works_when_nothing_is_hidden():
    page = Page(new_layer(FLOWER))
    page.brush(BLUE, (20, 20))
    assert tuple(visible(page.image)[70, 60, :3]) == BLUE and count_touches() > 5


def test_a_page_outlives_a_lack_of_memory():
    page = Page(new_layer(FLOWER))
    page.brush(BLUE, (20, 20))
    with meddling("fail memory"):
        page.brush(RED, (345, 55))
        assert visible(page.image)[70, 60, 3] == 0
    page.brush(BLUE, (20, 20))
    assert visible(page.image)[[70, 35], [60, 345], :3].tolist() == [list(BLUE), list(RED)]
