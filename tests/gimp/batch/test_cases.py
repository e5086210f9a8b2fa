"""The faults that users meet in other fill tools, each cut down to a tiny input."""

import art
import numpy as np
from gi.repository import Gimp
from rig import assert_refused, assert_region, call, color, new_layer, painted, read, state
from samples import BOX, RED, from_cairo, picture, rgb


def row(*levels, dtype=np.uint8):
    return np.array([levels], dtype)


def box(*openings):
    levels = picture(BOX)
    for x, y in openings:
        levels[y, x] = 255
    return new_layer(rgb(levels))


def test_paint_that_still_matches():
    layer = new_layer(row(100, 102, 200))
    call("seed", layer, tolerance=5, color=(100, 100, 100))
    assert read(layer).tolist() == [[100, 100, 200]]


def test_paint_already_inside_a_border():
    layer = new_layer(row(0, 100, 200, 100, 0, 100))
    call("seed", layer, x=1, mode="border", color=(200, 200, 200))
    assert read(layer).tolist() == [[0, 200, 200, 200, 0, 100]]


def test_hidden_color():
    layer = new_layer(row((0, 0, 0, 0), (255, 0, 0, 0), (0, 0, 0, 255), (0, 0, 0, 0)))
    assert call("seed", layer, tolerance=0, color="#00ff00").area == 2
    assert read(layer).tolist() == [[[0, 255, 0, 255]] * 2 + [[0, 0, 0, 255], [0, 0, 0, 0]]]


def test_deep_samples():
    for tolerance, expected in (0, [65535, 1001, 1100]), (0.005, [65535, 65535, 1100]):
        layer = new_layer(row(1000, 1001, 1100, dtype=np.uint16))
        call("seed", layer, tolerance=tolerance, color="white")
        assert read(layer).tolist() == [expected]


def test_nan():
    before = row(0.5, np.nan, 0.5, dtype=np.float32)
    layer = new_layer(before)
    assert call("seed", layer).area == 1
    assert read(layer)[0, 0] == 0 and read(layer)[0, 1:].tobytes() == before[0, 1:].tobytes()
    assert call("seed", layer, x=1, tolerance=255).area == 0


def test_offsets():
    layer = new_layer(np.full((4, 4, 3), 255, np.uint8), (3, 2), (8, 8))
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 4, 3, 2, 2)
    assert_region(call("seed", layer, x=4, y=3, color=RED), layer,
                  picture("..../.##./.##./....") == 0, 1)


def test_seed_off_the_layer():
    layer = new_layer(np.zeros((4, 4), np.uint8), (3, 2), (8, 8))
    assert_refused("x from 3 to 6 and a y from 2 to 5", "seed", layer, x=-1, y=2)


def test_nothing_found():
    layer = new_layer(np.full((2, 2, 3), 255, np.uint8))
    image = layer.get_image()
    Gimp.context_set_foreground(color("#123456"))
    foreground = Gimp.context_get_foreground().get_rgba()
    image.clean_all()
    before = state(image)
    result = call("holes", layer, paint="erase")
    assert (result.area, result.count, result.width, result.item) == (0, 0, 0, None)
    assert state(image) == before and not image.is_dirty() and not layer.has_alpha()
    assert Gimp.context_get_foreground().get_rgba() == foreground


def test_diagonal_seal():
    layer = new_layer(picture(".#./#.#/.#."))
    assert call("holes", layer, objects="dark", diagonal_objects=False).count == 0
    assert call("holes", layer, objects="dark").count == 1


def test_hole_cut_by_the_edge():
    layer = new_layer(picture(".#.#./.#.#./.###./....."))
    assert call("holes", layer).area == 0
    assert call("holes", layer, edge_holes=True).area == 2
    np.testing.assert_array_equal(read(layer), picture(".###./.###./.###./....."))


def test_labels():
    ring = np.where(picture("...../.###./.#.#./.###./.....") == 0, 7, 0).astype(np.uint8)
    layer = new_layer(ring)
    call("holes", layer, objects="not-color", tolerance=0)
    ring[2, 2] = 7
    np.testing.assert_array_equal(read(layer), ring)


def test_two_labels():
    labels = np.ones((5, 5), np.uint8)
    labels[1:4, 1:4] = 0
    labels[2, 2] = 2
    layer = new_layer(labels)
    objects = {"objects": "not-color", "tolerance": 0}
    assert call("holes", layer, single_color_walls=True, **objects).area == 0
    np.testing.assert_array_equal(read(layer), labels)
    assert call("holes", layer, **objects).area == 8


def test_many_holes():
    levels = np.zeros((4096, 4096), np.uint8)
    levels[1::4, 1::4] = 255
    layer = new_layer(levels)
    assert call("holes", layer, objects="dark").count == 1048576
    assert not read(layer).any()


def test_halo():
    layer = new_layer(rgb(row(255, 255, 128, 0, 128, 255)))
    call("seed", layer, color=RED)
    np.testing.assert_allclose(
        read(layer)[0], [RED, RED, (128, 0, 0), (0, 0, 0), (128,) * 3, (255,) * 3], atol=2)


def test_seam():
    layer = new_layer(row(*[(*RED, alpha) for alpha in (0, 128, 255, 128, 0)]))
    call("seed", layer, color=RED)
    call("seed", layer, x=4, color=RED)
    assert read(layer).tolist() == [[[*RED, 255]] * 5]


def test_thin_line():
    layer = new_layer(rgb(row(255, 0, 255)))
    call("seed", layer, color=RED)
    assert read(layer).tolist() == [[list(RED), [0] * 3, [255] * 3]]


def test_fringe_on_a_cut_out():
    pen = art.sheet(60, 60, 1, (1, 0, 0))
    pen.arc(30.3, 29.6, 20, 0, 7)
    pen.fill()
    disc = from_cairo(pen.get_target())
    layer = new_layer(from_cairo(art.on_paper(pen.get_target()))[..., :3])
    call("outside", layer, paint="erase")
    result = read(layer)
    np.testing.assert_allclose(result[result[..., 3] > 0][:, :3] - np.array(RED), 0, atol=2)
    np.testing.assert_allclose(result[..., 3], disc[..., 3], atol=21)
    np.testing.assert_allclose(result[disc[..., 3] > 21][:, 3], disc[disc[..., 3] > 21][:, 3],
                               atol=2)


def test_leak():
    assert call("seed", box((4, 1)), x=4, y=4).area == 58
    layer = box((4, 1))
    call("seed", layer, x=4, y=4, gap=2, color=RED)
    region = painted(layer)
    region[1, 4] = False
    assert region[2:7, 2:7].all() and region.sum() == 25


def test_corners_lost_to_gap_closing():
    for gap in 3, 4, 5, 64:
        for x, y in (4, 4), (2, 2):
            assert call("seed", box(), x=x, y=y, gap=gap).area == 25


def test_leak_that_cannot_be_seen():
    layer = box((4, 1))
    before = state(layer.get_image())
    result = call("seed", layer, x=4, y=4, must_be_enclosed=True)
    assert (result.area, result.leak_x, result.leak_y, result.leak_gap) == (0, 4, 1, 1)
    assert state(layer.get_image()) == before
