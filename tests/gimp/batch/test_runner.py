"""The runner, through which libfill is tested and scored without GIMP, does what GIMP does."""

import art
import numpy as np
import photos
import pytest
import runner
from filters import Page
from gi.repository import Gimp
from rig import add_layer, call, new_layer, read, selection
from samples import BLUE, RED, WHITE, from_cairo, over

LINES = from_cairo(art.flower(gap=4))
PAGE = over(LINES, WHITE)
PHOTO = photos.as_photo(from_cairo(art.washers()), np.random.default_rng(0))
CUT_OUT = dict(photos.AUTOMATIC, paint="erase", within="auto", shadows="remove")
DABS = np.zeros_like(LINES)
DABS[15:25, 15:25], DABS[50:60, 340:350] = (*BLUE, 255), (*RED, 255)


def assert_same_figures(ours, gimps):
    assert {name: getattr(ours, name) for name in vars(gimps) if hasattr(ours, name)} == {
        name: value for name, value in vars(gimps).items() if hasattr(ours, name)}


@pytest.mark.parametrize("name, pixels, arguments", [
    ("seed", PAGE, dict(color=RED, more_seeds="200,150")), ("seed", LINES, dict(color=RED, gap=5)),
    ("seed", PHOTO, dict(color=RED, tolerance=30)), ("holes", PAGE, {}),
    ("contour", PHOTO, dict(photos.AUTOMATIC, color=RED, sensitivity=80)),
    ("outside", PAGE, dict(paint="erase")), ("outside", PHOTO, CUT_OUT),
    ("outside", PHOTO, dict(CUT_OUT, shadows="see-through", background_seeds="65,58")),
    ("outside", PHOTO[..., 0], dict(CUT_OUT, keep_inside=False)),
    ("outside", PHOTO.astype(np.uint16) * 257, CUT_OUT),
    ("outside", np.random.default_rng(0).integers(0, 256, (99, 99, 3), np.uint8), CUT_OUT)])
def test_painting_in_place(name, pixels, arguments):
    layer, ours = new_layer(pixels), runner.run(name, pixels, **arguments)
    assert_same_figures(ours, call(name, layer, **arguments))
    np.testing.assert_array_equal(ours.pixels, read(layer))
    assert not np.array_equal(ours.pixels, pixels)


def test_a_selection():
    layer = new_layer(PHOTO)
    call("outside", layer, output="selection", **photos.AUTOMATIC)
    np.testing.assert_allclose(
        runner.run("outside", PHOTO, output="selection", **photos.AUTOMATIC).pixels,
        selection(layer.get_image()), atol=1)


@pytest.mark.parametrize("arguments", [{}, dict(object_seeds="35,58 95,58"),
                                       dict(within="selection"), dict(auto_split=False)])
def test_counting(arguments):
    layer, chosen = new_layer(PHOTO), None
    if "within" in arguments:
        layer.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, 0, 0, 350, 300)
        chosen = selection(layer.get_image())
    ours = runner.run("measure", PHOTO, dialog=True, selection=chosen, **arguments)
    assert_same_figures(ours, call("measure", layer, **arguments))
    assert ours.count == ours.labels.max() > 3 and (chosen is not None
                                                    or (ours.labels > 0).sum() == ours.area)


def test_flats():
    layer = new_layer(LINES)
    flats = call("flats", layer, hints=add_layer(layer.get_image(), DABS), **photos.SPREADING).item
    np.testing.assert_array_equal(runner.run("flats", LINES, dialog=True, hints=DABS).pixels,
                                  read(flats))


def test_live_color():
    page = Page(new_layer(LINES))
    page.brush(BLUE, (20, 20))
    page.brush(RED, (345, 55))
    ours = runner.run("live-color", LINES, dialog=True, hints=read(page.scribbles))
    np.testing.assert_array_equal(ours.pixels, read(call("live-to-flats", page.group).item))


def test_it_starts_on_what_the_menus_cut_out_starts_on():
    """The layer effect alone opens no holes, so that saved files look the same."""
    layer = new_layer(PHOTO)
    layer.add_alpha()
    ours = runner.run("outside", read(layer), dialog=True, open_holes="none").pixels
    layer.merge_filter(Gimp.DrawableFilter.new(layer, "region-fill:outside-effect", ""))
    np.testing.assert_array_equal(over(ours, RED), over(read(layer), RED))
