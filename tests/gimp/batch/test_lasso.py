"""Fill Inside Lasso."""

import art
import numpy as np
import pytest
from gi.repository import Gimp
from rig import PREFIX, assert_refused, call, new_layer, painted, read, select, selection
from samples import BLUE, RED, WHITE, from_cairo, over
from scipy import ndimage

Y, X = np.mgrid[:400, :400]
ROUND_THE_PETALS = np.hypot(X - 200, Y - 150) < 125


def lassoed(pixels, loop, **arguments):
    layer = new_layer(pixels)
    select(layer.get_image(), loop)
    return call("lasso", layer, **{"paint": "color", "color": RED, **arguments}), layer


@pytest.mark.parametrize("seed", range(4))
def test_only_whole_regions_are_filled(seed):
    lines = from_cairo(art.doodle(400, 400, seed))
    loop = np.hypot(X - 150 - 30 * seed, Y - 200) < 190
    labels, _ = ndimage.label(lines[..., 3] < 128)
    whole = (labels > 0) & ~np.isin(labels, labels[~loop])
    result, layer = lassoed(lines, loop, edge="hard", objects="opaque")
    np.testing.assert_array_equal(painted(layer), whole)
    assert (result.area, result.count) == (whole.sum(), ndimage.label(whole)[1]) and whole.any()
    np.testing.assert_array_equal(selection(layer.get_image()), loop * 255)


def test_it_leaves_no_halo_and_can_be_done_again():
    lines = from_cairo(art.flower())
    labels, _ = ndimage.label(lines[..., 3] < 128)
    whole = (labels > 0) & ~np.isin(labels, labels[~ROUND_THE_PETALS])
    near = ndimage.binary_dilation(whole) & ~ndimage.binary_dilation((labels > 0) & ~whole)
    result, layer = lassoed(over(lines, WHITE), ROUND_THE_PETALS)
    np.testing.assert_allclose(read(layer)[near], over(lines, RED)[near], atol=8)

    assert call("lasso", layer, paint="color", color=(60, 60, 255)).count == result.count
    off = abs(read(layer).astype(int) - over(lines, (60, 60, 255))).max(axis=2)
    assert (off[near] > 32).mean() < 0.001


def test_the_gap_is_chosen_from_the_picture():
    page = over(from_cairo(art.flower(gap=5)), WHITE)
    round_the_sun = np.hypot(X - 345, Y - 55) < 50
    assert lassoed(page, round_the_sun)[0].area == 0
    result, layer = lassoed(page, round_the_sun, auto_gap=True)
    assert painted(layer)[55, 345] and 4 < result.used_gap < 10


def test_after_the_background_is_colored():
    page = over(from_cairo(art.flower()), WHITE)
    layer = new_layer(page)
    call("seed", layer, more_seeds="5,395", paint="color", color=(120, 170, 255))
    count = lassoed(page, ROUND_THE_PETALS)[0].count
    assert lassoed(read(layer), ROUND_THE_PETALS)[0].count == count


def test_colored_lines_are_no_paint():
    lines = from_cairo(art.flower())
    lines[..., :3] = BLUE
    layer = lassoed(over(lines, WHITE), ROUND_THE_PETALS)[1]
    assert painted(layer)[150, 200] and painted(layer, BLUE)[lines[..., 3] == 255].all()


def test_gaps():
    page, loop = over(from_cairo(art.flower(gap=5)), WHITE), np.hypot(X - 345, Y - 55) < 50
    assert lassoed(page, loop)[0].area == 0
    result, layer = lassoed(page, loop, gap=8, edge="hard")
    assert result.count == 1 and 2500 < painted(layer).sum() < 3200


def test_with_no_selection_it_says_what_to_do():
    assert_refused("Free Select", "lasso", new_layer(from_cairo(art.flower())))


@pytest.mark.parametrize("name, words", [
    ("outside", "remove background"), ("measure", "count"), ("measure", "measure"),
    ("seed", "bucket"), ("flats", "colorize")])
def test_the_action_search_has_its_words(name, words):
    assert words in Gimp.get_pdb().lookup_procedure(PREFIX + name).get_blurb().lower()
