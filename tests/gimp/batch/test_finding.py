"""What GIMP is given when objects are found. tests/libfill has the finding itself."""

import numpy as np
import photos
import pytest
from gi.repository import Gimp
from rig import assert_refused, call, new_layer, read, selection, state
from samples import WHITE, on_white, over
from scenes import X, Y, disc, grainy
from scipy import ndimage


def crowd(radius=9, step=40):
    return np.hypot(X % step - step // 2, Y % step - step // 2) <= radius


def test_the_selection_is_the_picture():
    pixels = np.where(X < 200, 30, 220) + crowd() * np.where(X < 200, 190, -190)
    for objects in "adaptive", "auto":
        layer = new_layer(pixels.astype(np.uint8))
        layer.get_image().select_rectangle(2, 0, 0, 140, 120)
        assert call("measure", layer, objects=objects).count == 12
        assert call("measure", layer, objects=objects, skip_edge_objects=True).count == 9


def toy(wall=(50, 60, 128), table=(85, 105, 180)):
    shape = disc(200, 150, 60) | (abs(X - 200) < 15) & (abs(Y - 200) < 50)
    backdrop = np.where((Y > 190 + X / 20)[..., None], table, wall)
    return grainy(np.where(shape[..., None], (200, 150, 60), backdrop)), shape


def test_measuring_changes_nothing_and_returns_what_contour_does():
    layer = new_layer(on_white(crowd()))
    before = state(layer.get_image())
    assert vars(call("measure", layer)) == vars(
        call("contour", layer, output="none", **photos.AUTOMATIC))
    assert state(layer.get_image()) == before
    call("measure", layer, output="selection")
    np.testing.assert_array_equal(selection(layer.get_image()) > 127, crowd())


def test_labels_hold_the_rows_numbers():
    labels = call("measure", new_layer(on_white(crowd(2, 10))), output="labels").item
    np.testing.assert_array_equal(read(labels), ndimage.label(crowd(2, 10))[0])


@pytest.mark.parametrize("name", ["measure", "contour", "outside"])
def test_a_layer_for_each_object(name):
    places = (60, 50, 30), (123, 53, 30), (300, 200, 60)
    alpha = sum(np.clip(radius - np.hypot(X - x, Y - y), 0, 1) for x, y, radius in places)
    layer = new_layer(over(np.dstack([np.full((300, 400, 3), (20, 40, 90)), 255 * alpha]), WHITE))
    layer.set_offsets(7, -5)
    before = read(layer)
    group = call(name, layer, output="object-layers").item
    np.testing.assert_array_equal(read(layer), before)
    assert [child.get_name() for child in group.get_children()] == [f"Object {n}" for n in "123"]

    for child, (x, y, radius) in zip(group.get_children(), places):
        left, top = np.subtract(child.get_offsets()[1:], (7, -5))
        own = np.clip(radius - np.hypot(X - x, Y - y), 0, 1)
        pixels = read(child)
        assert abs(len(pixels) - 2 * radius) <= 1
        np.testing.assert_allclose(
            pixels[..., 3], 255 * own[top:top + len(pixels), left:left + pixels.shape[1]], atol=6)


def test_bad_marks_are_refused():
    layer = new_layer(on_white(crowd()))
    assert_refused("Entry 2 of object-seeds", "measure", layer, object_seeds="1,1 400,1")
    assert_refused("background-seeds", "outside", layer, background_seeds="here")


def test_the_menus_effect_is_right_on_a_scan_at_once():
    pixels, shape = toy()
    layer = new_layer(pixels)
    layer.add_alpha()
    layer.merge_filter(Gimp.DrawableFilter.new(layer, "region-fill:outside-effect", ""))
    assert photos.overlap(read(layer)[..., 3] > 127, shape) > 0.96


def test_a_script_chooses_a_guess_and_is_told_which_was_taken():
    layer = new_layer(grainy(128 + crowd(10, 50) * np.select([Y < 100, Y >= 250], [-100, 100])))
    best, light = call("measure", layer), call("measure", layer, guess="light")
    assert (best.count, light.count, light.used_guess) == (24, 8, "light")
    assert call("measure", layer, guess=best.used_guess).count == 24
    assert call("measure", layer, objects="dark").used_guess == ""
