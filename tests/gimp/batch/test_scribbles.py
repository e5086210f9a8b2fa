"""The layers that Flat Line Art makes. tests/libfill has how its colors spread."""

import art
import numpy as np
from gi.repository import Gimp
from rig import add_layer, assert_refused, call, new_layer, read, visible
from samples import BLUE, RED, from_cairo

Y, X = np.mgrid[:200, :400]
GREEN = (0, 160, 0)
SPREAD = dict(scribble_mode="spread")


def ink(share):
    pixels = np.zeros((*share.shape, 4), np.uint8)
    pixels[..., 3] = np.clip(share, 0, 1) * 255
    return pixels


def wall(x, opening=0):
    return (abs(X - x + 0.5) < 3) & (abs(Y - 99.5) >= opening / 2)


def dabs(*strokes, soft=1):
    """Each stroke is a color, its first and last x, its y and its radius."""
    pixels = np.zeros((*X.shape, 4), np.uint8)
    for paint, left, right, y, radius in strokes:
        alpha = np.clip((radius - np.hypot(X - np.clip(X, left, right), Y - y)) / soft, 0, 1)
        pixels[alpha > 0] = (*paint, 0)
        pixels[..., 3][alpha > 0] = alpha[alpha > 0] * 255
    return pixels


def color_page(lines, scribbles, **arguments):
    layer = new_layer(lines)
    hints = add_layer(layer.get_image(), scribbles)
    return call("flats", layer, hints=hints, **{**SPREAD, **arguments})


def assert_color(flats, where, paint):
    assert (flats[where] == (*paint, 255)).all()


def test_a_vote_gives_the_whole_region_to_one_color():
    layer = new_layer(ink(wall(150, 40)))
    hints = add_layer(layer.get_image(), dabs((RED, 60, 60, 90, 5), (BLUE, 330, 330, 120, 9)))
    assert_color(read(call("flats", layer, hints=hints).item), X >= 0, BLUE)


def test_a_layer_for_each_color():
    lines = ink(wall(100, 20) | wall(200, 20) | wall(300, 20))
    scribbles = dabs(*[(paint, x, x, 100, 5)
                       for paint, x in zip([RED, GREEN, BLUE, RED], range(50, 400, 100))])
    one, group = (color_page(lines, scribbles, layer_per_color=split).item
                  for split in (False, True))
    assert sorted(layer.get_name() for layer in group.get_children()) == [
        "#0000ff", "#00a000", "#ff0000"]
    np.testing.assert_array_equal(visible(group.get_image()), visible(one.get_image()))

    assert_refused("too many", "flats", new_layer(ink((X % 10 == 0) | (Y % 10 == 0))),
                   layer_per_color=True)


def test_flats_are_replaced_only_on_request():
    layer = new_layer(from_cairo(art.flower()))
    image = layer.get_image()
    first = call("flats", layer).item
    first.set_name("my flats")
    first.set_opacity(50)
    result = call("flats", first, replace_flats=True, gap=4)
    assert image.get_layers() == [layer, result.item]
    assert (result.item.get_name(), result.item.get_opacity()) == ("my flats", 50)
    np.testing.assert_array_equal(
        read(result.item), read(call("flats", new_layer(from_cairo(art.flower())), gap=4).item))

    group = call("flats", layer, replace_flats=True, layer_per_color=True).item
    assert image.get_layers() == [layer, group] and isinstance(group, Gimp.GroupLayer)
    call("flats", layer)
    assert len(image.get_layers()) == 3
