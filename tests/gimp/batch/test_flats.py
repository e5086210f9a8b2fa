"""Flat Line Art."""

import art
import numpy as np
import pytest
from gi.repository import Gimp
from rig import add_layer, assert_refused, call, color, new_layer, read, visible
from samples import BLUE, RED, WHITE, from_cairo, over, picture, rgb
from scipy import ndimage


def codes(layer):
    pixels = read(layer).astype(int)
    assert (pixels[..., 3] == 255).all()
    return pixels[..., 0] << 16 | pixels[..., 1] << 8 | pixels[..., 2]


def color_patches(colors):
    return sum(ndimage.label(colors == code)[1] for code in np.unique(colors))


def make_palette(count):
    palette = Gimp.Palette.new("test")
    for i in range(count):
        palette.add_entry(str(i), color((40 * i, 255 - 40 * i, 99)))
    return palette


@pytest.mark.parametrize("n_colors", [0, 6, 2])
def test_each_region_is_flat_and_unlike_its_neighbors(n_colors):
    lines = from_cairo(art.doodle(600, 450, 2))
    labels, count = ndimage.label(lines[..., 3] < 128)
    palette = {"palette": make_palette(n_colors)} if n_colors else {}
    layer = new_layer(lines)
    result = call("flats", layer, **palette)
    colors = codes(result.item)
    index = range(1, count + 1)

    assert (result.count, result.area) == (count, 600 * 450)
    assert (ndimage.minimum(colors, labels, index) == ndimage.maximum(colors, labels, index)).all()
    assert color_patches(colors) == count
    assert n_colors != 6 or len(np.unique(colors)) <= 6
    assert layer.get_image().get_layers() == [layer, result.item]
    np.testing.assert_array_equal(codes(call("flats", new_layer(lines), **palette).item), colors)


def test_colors_meet_under_the_middle():
    colors = codes(call("flats", new_layer(rgb(picture("...######...."))), objects="dark").item)[0]
    assert len(set(colors[:6])) == len(set(colors[6:])) == 1 and colors[0] != colors[6]


def test_opaque_art_is_multiplied():
    flat = over(from_cairo(art.flower()), WHITE)
    layer = new_layer(flat)
    flats = call("flats", layer).item
    assert layer.get_image().get_layers() == [flats, layer]
    shown = visible(layer.get_image())[..., :3]
    assert not shown[flat[..., 0] == 0].any()
    np.testing.assert_allclose(shown[flat[..., 0] == 255], read(flats)[flat[..., 0] == 255][:, :3],
                               atol=1)


def test_slivers_join_a_neighbor():
    lines = from_cairo(art.doodle(600, 450, 3))
    labels, _ = ndimage.label(lines[..., 3] < 128)
    big = (np.bincount(labels.ravel())[1:] >= 400).sum()
    result = call("flats", new_layer(lines), min_area=400)
    assert result.count == big == color_patches(codes(result.item)) < labels.max()


@pytest.mark.parametrize("gap", [8, 20, 40])
def test_gaps_are_closed_and_tips_stay_whole(gap):
    closed = call("flats", new_layer(from_cairo(art.flower())), min_area=20).count
    layer = new_layer(from_cairo(art.flower(gap=6)))
    assert call("flats", layer, min_area=20).count == closed - 1
    colors = codes(call("flats", layer, min_area=20, gap=gap).item)
    y, x = np.indices(colors.shape)
    assert len(set(colors[np.hypot(x - 345, y - 55) < 29])) == 1
    assert colors[55, 345] != colors[110, 345]
    petals, _ = ndimage.label(from_cairo(art.flower())[..., 3] < 128)
    for x, y, _ in art.FLOWER_SEEDS[7:]:
        assert (colors[petals == petals[y, x]] == colors[y, x]).all()


def test_scribbles_steer_it():
    layer = new_layer(from_cairo(art.flower()))
    scribbles = np.zeros((60, 400, 4), np.uint8)
    scribbles[5, 5:30] = (*RED, 255)
    scribbles[7, 5:10] = scribbles[45, 340:345] = (*BLUE, 200)
    hints = add_layer(layer.get_image(), scribbles, (0, 10))
    colors = read(call("flats", layer, hints=hints).item)
    assert tuple(colors[200, 10, :3]) == RED and tuple(colors[40, 345, :3]) == BLUE
    hints.flatten()
    assert_refused("transparent layer", "flats", layer, hints=hints)


def test_a_panel_border_is_no_background():
    page = np.pad(over(from_cairo(art.flower()), WHITE), ((2, 2), (2, 2), (0, 0)))
    assert call("flats", new_layer(page)).count == ndimage.label(page[..., 0] >= 128)[1]


def test_an_empty_palette_is_refused():
    assert_refused("no colors", "flats", new_layer(picture("...")), palette=make_palette(0))
