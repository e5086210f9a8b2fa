"""The options for kinds of picture."""

import numpy as np
import pytest
from rig import assert_refused, call, new_layer, painted, read
from samples import RED, on_white
from scipy import ndimage, sparse

Y, X = np.indices((300, 400))
R = np.hypot(X - 199.5, Y - 149.5)


def test_a_passage_of_even_width_is_no_gap():
    walls = np.zeros((420, 900), bool)
    walls[[20, 180, 242, 400], 20:880] = walls[20:401, [20, 879]] = True
    walls[20:180, 20:880:172] = walls[242:400, 20:880:172] = True
    for door in range(90, 880, 172):
        walls[180, door:door + 30] = walls[242, door:door + 40] = False
    layer = new_layer(on_white(walls))
    assert call("flats", layer, gap=64).count == 12
    call("seed", layer, x=100, y=210, gap=64, color=RED)
    assert painted(layer)[190:235, 21:879].all() and not painted(layer)[:170].any()

    frame = ndimage.binary_dilation(abs(np.maximum(abs(X - 199.5) / 174, abs(Y - 149.5) / 124) - 1)
                                    < 0.005) & (R < 190) | (abs(R - 190) < 1.5) & (
        abs(X - 199.5) < 175) & (abs(Y - 149.5) < 125)
    layer = new_layer(on_white(frame))
    assert call("flats", layer, gap=32, min_area=9).count == 2
    call("seed", layer, x=5, y=5, gap=32, color=RED)
    np.testing.assert_array_equal(painted(layer), ~ndimage.binary_fill_holes(frame))


@pytest.mark.parametrize("diagonal", [False, True])
@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
def test_gradual_joins_neighbors_that_are_alike(diagonal, dtype):
    dice = np.random.default_rng(1)
    pixels = np.dstack([60 + .45 * X, 90 + .4 * Y, 200 - .2 * X])
    pixels += dice.normal(0, 2.2, (*X.shape, 3))
    pixels = np.where((R < 60)[..., None], 20, np.clip(np.rint(pixels), 0, 255)).astype(int)
    cells, links = Y * 400 + X, []
    for a, b in [(np.s_[:, 1:], np.s_[:, :-1]), (np.s_[1:], np.s_[:-1]),
                 (np.s_[1:, 1:], np.s_[:-1, :-1]),
                 (np.s_[1:, :-1], np.s_[:-1, 1:])][:2 + 2 * diagonal]:
        alike = abs(pixels[a] - pixels[b]).max(axis=2) <= 4
        links.append([cells[a][alike], cells[b][alike]])
    rows, columns = np.hstack(links)
    labels = sparse.csgraph.connected_components(
        sparse.coo_matrix((rows * 0 + 1, (rows, columns)), (X.size,) * 2),
        False)[1].reshape(X.shape)
    expected = labels == np.bincount(labels.ravel()).argmax()
    y, x = np.argwhere(expected)[0]
    layer = new_layer((pixels * (np.iinfo(dtype).max // 255)).astype(dtype))
    call("seed", layer, x=int(x), y=int(y), mode="gradual", tolerance=4, edge="hard", color=RED,
         diagonal_neighbors=diagonal)
    np.testing.assert_array_equal(painted(layer), expected)
    assert expected.sum() > 50000


def test_enclosed():
    ink = (X == 200) | (abs(np.hypot(X % 200 - 100, Y - 150) - 20) < 2)
    for enclosed, expected in ("loops", (X < 200) & ~ink), ("all", X < 200):
        layer = new_layer(on_white(ink))
        call("seed", layer, enclosed=enclosed, color=RED)
        np.testing.assert_array_equal(painted(layer), expected)


@pytest.mark.parametrize("gap", [0, 6])
def test_a_bust_runs_off_a_closed_edge(gap):
    bust = np.hypot(X - 200, Y - 290) < 120
    layer = new_layer(on_white(bust & ~ndimage.binary_erosion(bust, iterations=2, border_value=1)))
    assert_refused("floor", "outside", layer, closed_edges="left floor")
    call("outside", layer, closed_edges=" Bottom  top", gap=gap, color=RED)
    np.testing.assert_array_equal(painted(layer), ~bust)


@pytest.mark.parametrize("dip", [60, 255])
def test_holes_are_made_opaque(dip):
    whole = np.dstack([X % 16 * 15, Y % 8 * 30, X * 0 + 90, np.rint(255 * np.clip(100 - R, 0, 1))])
    pixels = whole.astype(np.uint8)
    pixels[..., 3] -= np.rint(dip * np.exp(-R**2 / 500)).astype(np.uint8)
    layer = new_layer(pixels)
    assert_refused("only in place", "holes", layer, paint="opaque", output="new-layer")
    call("holes", layer, paint="opaque")
    np.testing.assert_array_equal(read(layer), whole)


def test_scripts_keep_their_defaults():
    layer = new_layer(on_white(R < 50))
    result = call("outside", layer)
    assert (result.used_gap, result.used_min_area, read(layer).shape[2]) == (0, 0, 3)
