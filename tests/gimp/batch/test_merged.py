"""With sample-merged, the picture ends at the canvas's edge, however large the layer is."""

import numpy as np
import pytest
from gi.repository import Gimp
from rig import (add_layer, assert_refused, call, color, new_layer, painted, read, select,
                 selection, visible)
from samples import RED, on_white

Y, X = np.indices((150, 200))
# A wall from edge to edge, a closed ring, and a ring that the top edge cuts.
ART = on_white((abs(X - 100) < 2) | (abs(np.hypot(X - 50, Y - 90) - 25) < 2)
               | (abs(np.hypot(X - 150, Y - 10) - 25) < 2))


def test_a_seed_fills_what_gimps_bucket_does():
    pixels = np.zeros((12, 12, 4), np.uint8)
    pixels[:, 6, 3] = 255
    ours, gimps = (new_layer(pixels, (-1, -1), (10, 10)) for _ in range(2))
    Gimp.context_set_foreground(color(RED))
    Gimp.context_set_antialias(False)
    Gimp.context_set_sample_merged(True)
    Gimp.context_set_sample_transparent(True)
    gimps.edit_bucket_fill(Gimp.FillType.FOREGROUND, 1, 5)

    assert call("seed", ours, x=1, y=5, sample_merged=True, edge="hard").area == 50
    assert painted(gimps).sum() == 50
    np.testing.assert_array_equal(painted(ours), painted(gimps))


@pytest.mark.parametrize("name, arguments", [
    ("seed", dict(x=10, y=10, color=RED, grow=2)),
    ("seed", dict(x=10, y=10, mode="border", paint="gradient", re_border=True)),
    ("seed", dict(x=150, y=10, must_be_enclosed=True, more_seeds="50,90", color=RED)),
    ("seed", dict(x=10, y=10, output="selection")),
    ("seed", dict(x=10, y=10, output="new-layer", color=RED)),
    ("holes", dict(edge_holes=True, color=RED)),
    ("contour", dict(skip_edge_objects=True, color=RED)),
    ("outside", dict(closed_edges="top", color=RED)),
    ("outside", dict(objects="not-color", paint="erase")),
    ("measure", dict(number_objects=True)),
    ("lasso", dict(color=RED)),
    ("flats", dict()),
    ("flats", dict(scribble_mode="spread"))])
def test_a_larger_layer_is_as_one_that_fits(name, arguments):
    outcomes = []
    for left, top, right, bottom in (0, 0, 0, 0), (140, 7, 30, 200):
        size = (150 + top + bottom, 200 + left + right)
        layer = new_layer(np.full((*size, 3), 255, np.uint8), (-left, -top), (200, 150))
        image = layer.get_image()
        add_layer(image, np.dstack([ART, 255 - ART[..., 0]]))
        if name == "lasso":
            select(image, X > 90)
        result = call(name, layer, sample_merged=True, **arguments)
        outcomes.append((result.area, result.count, result.x, result.y, result.width, result.height,
                         visible(image).tobytes(), selection(image).tobytes()))

        beyond = np.ones(size, bool)
        beyond[top:top + 150, left:left + 200] = False
        assert result.area > 0 and (read(layer)[beyond] == 255).all()
    assert outcomes[0][:6] == outcomes[1][:6]
    assert outcomes[0] == outcomes[1]


def test_what_is_off_the_canvas_is_refused():
    layer = new_layer(np.zeros((12, 12, 4), np.uint8), (-1, -1), (10, 10))
    assert_refused("x from 0 to 9", "seed", layer, x=-1, y=5, sample_merged=True)
    layer.set_offsets(10, 0)
    assert_refused("off the canvas", "seed", layer, x=12, y=5, sample_merged=True)
    assert call("seed", layer, x=12, y=5, sample_merged=True, reference=layer).area == 144
