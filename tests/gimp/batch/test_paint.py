"""Paints, blends and outputs, which all the fills share."""

import numpy as np
import pytest
from gi.repository import Gimp
from rig import (add_layer, assert_refused, call, color, new_layer, painted, read, read_as, select,
                 selection, state, visible)
from samples import BLUE, BOX, RED, on_white, picture, rgb
from scipy import ndimage

FILLS = ["seed", "contour", "holes", "outside"]


def white(height, width, channels=3):
    return np.full((height, width, channels), 255, np.uint8)


def blobs():
    mask = ndimage.gaussian_filter(np.random.default_rng(5).random((140, 170)), 2) > 0.5
    mask[0, 0] = False
    return mask


def test_context_colors():
    Gimp.context_set_foreground(color(RED))
    Gimp.context_set_background(color(BLUE))
    Gimp.context_set_opacity(30)
    layer = new_layer(white(3, 3))
    call("seed", layer)
    assert painted(layer, RED).all()
    call("seed", layer, paint="background")
    assert painted(layer, BLUE).all() and Gimp.context_get_opacity() == 30


@pytest.mark.parametrize("name", ["Pine", "Stripes Fine"])
def test_pattern_equals_gimps(name):
    Gimp.context_set_pattern(Gimp.Pattern.get_by_name(name))
    whole = new_layer(white(300, 300))
    whole.edit_fill(Gimp.FillType.PATTERN)
    layer = new_layer(white(200, 250), (37, 61), (300, 300))
    call("seed", layer, x=40, y=70, paint="pattern")
    np.testing.assert_array_equal(read(layer), read(whole)[61:261, 37:287])


@pytest.mark.parametrize("shape, angle", [("linear", 0), ("linear", 90), ("radial", 0)])
def test_gradient_fits_the_region(shape, angle):
    levels = np.zeros((120, 220), np.uint8)
    levels[10:111, 15:216] = 200
    layer = new_layer(rgb(levels))
    call("seed", layer, x=50, y=50, paint="gradient", gradient_shape=shape, gradient_angle=angle,
         gradient=Gimp.Gradient.get_by_name("FG to BG (RGB)"))
    y, x = np.mgrid[0:1:101j, 0:1:201j]
    ramp = np.minimum(np.hypot(x - 0.5, y - 0.5) * 2, 1) if shape == "radial" else (
        1 - y if angle else x)
    np.testing.assert_allclose(read(layer)[10:111, 15:216, 1], ramp * 255, atol=1.01)


def test_image_paint():
    pixels = np.random.default_rng(1).integers(0, 256, (7, 5, 3), np.uint8)
    source = new_layer(pixels, (2, 3), (20, 20))
    layer = new_layer(white(150, 150), (-4, 1), (150, 150))
    call("seed", layer, y=1, paint="image", source=source)
    expected = white(150, 150)
    expected[2:9, 6:11] = pixels
    np.testing.assert_array_equal(read(layer), expected)

    call("seed", layer, y=1, tolerance=255, paint="image", source=source, source_tiled=True)
    y, x = np.mgrid[1:151, -4:146]
    np.testing.assert_array_equal(read(layer), pixels[(y - 3) % 7, (x - 2) % 5])
    assert_refused("no source", "seed", layer, y=1, paint="image")


def test_erase_adds_alpha():
    layer = new_layer(rgb(picture(BOX)))
    call("seed", layer, paint="erase")
    np.testing.assert_array_equal(read(layer)[..., :3], rgb(picture(BOX)))
    assert read(layer)[1:8, 1:8, 3].all() and (read(layer)[..., 3] == 0).sum() == 32
    assert_refused("nothing to erase", "seed", layer, paint="erase", output="new-layer")


@pytest.mark.parametrize("blend, opacity, alpha, expected", [
    ("normal", 50, 255, (228, 50, 25, 255)), ("multiply", 100, 255, (200, 0, 0, 255)),
    ("behind", 100, 255, (200, 100, 50, 255)), ("behind", 100, 51, (244, 20, 10, 255)),
    ("normal", 40, 0, (255, 0, 0, 102))])
def test_blends(blend, opacity, alpha, expected):
    layer = new_layer(np.array([[(200, 100, 50, alpha)]], np.uint8))
    call("seed", layer, color=RED, blend=blend, opacity=opacity)
    np.testing.assert_allclose(read(layer)[0, 0], expected, atol=1)


@pytest.mark.parametrize("grow", [3, -2])
def test_grow(grow):
    layer = new_layer(on_white(blobs()))
    region = ndimage.binary_fill_holes(blobs())
    assert call("contour", layer, objects="dark", color=RED, grow=grow).area == region.sum()
    distance = ndimage.distance_transform_edt(~region if grow > 0 else region)
    np.testing.assert_array_equal(painted(layer),
                                  distance <= grow if grow > 0 else distance > -grow)


def test_feather():
    layer = new_layer(on_white(blobs()))
    call("contour", layer, objects="dark", feather=14, output="selection")
    blurred = ndimage.gaussian_filter(ndimage.binary_fill_holes(blobs()) * 255.0, 4,
                                      mode="nearest", truncate=3)
    np.testing.assert_allclose(selection(layer.get_image()), blurred, atol=0.6)


@pytest.mark.parametrize("name", FILLS)
def test_outputs_agree(name):
    def start():
        layer = new_layer(on_white(blobs()), (11, 7), (200, 160))
        point = {"x": 11, "y": 7} if name == "seed" else {"objects": "dark"}
        return layer, layer.get_image(), dict(color=RED, edge="hard", **point)

    layer, image, arguments = start()
    area = call(name, layer, **arguments).area
    region = painted(layer)
    on_image = np.zeros((160, 200), np.uint8)
    on_image[7:147, 11:181] = region * 255
    assert area == region.sum() > 0

    layer, image, arguments = start()
    before = state(image)
    assert call(name, layer, output="none", **arguments).area == area and state(image) == before

    new = call(name, layer, output="new-layer", **arguments).item
    assert image.get_layers() == [new, layer] and new.get_offsets()[1:] == (11, 7)
    np.testing.assert_array_equal(read(new), region[..., None] * np.array([*RED, 255]))

    call(name, layer, output="selection", **arguments)
    np.testing.assert_array_equal(selection(image), on_image)

    Gimp.Selection.none(image)
    path = call(name, layer, output="path", **arguments).item
    assert image.get_paths() == [path]
    image.select_item(Gimp.ChannelOps.REPLACE, path)
    np.testing.assert_array_equal(selection(image), on_image)
    np.testing.assert_array_equal(read(layer), on_white(blobs()))


def test_path_has_only_corners():
    path = call("seed", new_layer(picture(BOX)), output="path").item
    assert [len(path.stroke_get_points(s).controlpoints) for s in path.get_strokes()] == [24, 24]


@pytest.mark.parametrize("mode, combine", [
    ("replace", lambda old, new: new), ("add", np.maximum), ("intersect", np.minimum),
    ("subtract", lambda old, new: np.where(new, 0, old))])
def test_selection_modes(mode, combine):
    layer = new_layer(on_white(blobs()), (-20, 30), (300, 160))
    image = layer.get_image()
    old = np.random.default_rng(2).integers(0, 256, (160, 300), np.uint8)
    select(image, old)
    region = ndimage.binary_fill_holes(blobs())
    result = call("contour", layer, objects="dark", output="selection", selection_mode=mode)
    new = np.zeros_like(old)
    new[30:, :150] = region[:130, 20:] * 255
    assert result.area == region.sum()
    np.testing.assert_array_equal(selection(image), combine(old, new))


def test_feathered_selection_scales_the_paint():
    layer = new_layer(white(1, 4))
    mask = np.array([[255, 128, 1, 0]], np.uint8)
    select(layer.get_image(), mask)
    assert call("seed", layer, color="black").area == 3
    assert read(layer)[0, :, 0].tolist() == [0, 127, 254, 255]
    np.testing.assert_array_equal(selection(layer.get_image()), mask)


def test_blend_places_a_new_layer():
    layer = new_layer(np.full((2, 2, 3), 100, np.uint8))
    image = layer.get_image()
    below = call("seed", layer, color=RED, blend="behind", output="new-layer").item
    above = call("seed", layer, color=RED, blend="multiply", output="new-layer").item
    assert image.get_layers() == [above, layer, below]
    assert visible(image)[0, 0].tolist() == [100, 0, 0, 255]


def test_locks():
    layer = new_layer(np.array([[(9, 9, 9, 100), (9, 9, 9, 0)]], np.uint8))
    layer.set_lock_position(True)
    layer.set_lock_alpha(True)
    call("seed", layer, tolerance=255, color=RED)
    assert read(layer).tolist() == [[[*RED, 100], [9, 9, 9, 0]]]
    assert_refused("alpha channel is locked", "seed", layer, paint="erase")
    layer.set_lock_content(True)
    assert_refused('"layer" are locked', "seed", layer)
    assert call("seed", layer, output="new-layer").area == 1


def test_inactive_components_are_kept():
    layer = new_layer(white(1, 1))
    layer.get_image().set_component_active(Gimp.ChannelType.GREEN, False)
    call("seed", layer, color="black")
    assert read(layer).tolist() == [[[0, 255, 0]]]


def test_groups():
    image = new_layer(white(9, 9)).get_image()
    group = Gimp.GroupLayer.new(image, "group")
    image.insert_layer(group, None, 0)
    inner = add_layer(image, rgb(picture(BOX)), parent=group)
    assert_refused("group cannot be painted", "seed", group)
    assert call("seed", group, x=4, y=4, output="none").area == 25
    assert call("seed", inner, output="new-layer").item.get_parent() == group
    group.set_lock_content(True)
    assert_refused('"group" are locked', "seed", inner)
    assert_refused("exactly one", "seed", [inner, group])
    assert (read_as(inner)[..., 0] == picture(BOX)).all()
