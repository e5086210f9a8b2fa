"""Scans and photographs with nothing set by hand, and the options for kinds of picture."""

import art
import numpy as np
import photos
import pytest
from photos import AUTOMATIC
from rig import (RED, WHITE, assert_refused, call, from_cairo, new_layer, on_white, over, painted,
                 read, rgb, selection)
from scipy import ndimage, sparse

Y, X = np.indices((300, 400))
R = np.hypot(X - 199.5, Y - 149.5)


def figure(seed):
    """Outlined shapes in a heap, some of them as pale as paper."""
    dice = np.random.default_rng(seed)
    pen = art.sheet(400, 400, dice.uniform(2, 8))
    for _ in range(5):
        pen.arc(*dice.uniform(140, 260, 2), dice.uniform(45, 90), 0, 7)
        pen.set_source_rgb(*(dice.uniform(0.9, 1, 3) if dice.random() < 0.4 else dice.random(3)))
        pen.fill_preserve()
        pen.set_source_rgb(0, 0, 0)
        pen.stroke()
    drawing = from_cairo(pen.get_target())
    return drawing, ndimage.binary_fill_holes(drawing[..., 3] > 127), dice


def cut_out(pixels, **arguments):
    layer = new_layer(pixels)
    result = call("outside", layer, paint="erase", **{**AUTOMATIC, **arguments})
    return result, read(layer)


def page_of_text(ink=art.BLACK):
    pen = art.sheet(400, 300, 1, ink)
    pen.set_font_size(22)
    for line in range(1, 10):
        pen.move_to(12, 31 * line)
        pen.show_text("Light fails, little by little, till ...")
    return from_cairo(pen.get_target())


@pytest.mark.parametrize("seed", range(8))
def test_photos_and_pencil(seed):
    drawing, silhouette, dice = figure(seed)
    for pixels in photos.as_photo(drawing, dice), photos.as_pencil(silhouette, dice):
        result, cut = cut_out(pixels)
        assert photos.overlap(cut[..., 3] > 127, silhouette) > 0.97
        assert (result.count, result.warning) == (1, "")
        assert (cut[ndimage.binary_erosion(silhouette, iterations=6), 3] == 255).mean() > 0.995

        by_hand = cut_out(pixels, auto_gap=False, auto_min_area=False, gap=result.used_gap,
                          min_area=result.used_min_area)[1]
        np.testing.assert_array_equal(by_hand, cut)


def test_text_in_uneven_light():
    text = page_of_text((0.12, 0.12, 0.12))
    grain = np.random.default_rng(0).normal(0, 2, (300, 400, 1))
    result, cut = cut_out(over(text, rgb(np.linspace(235, 95, 400)[None]) + grain))
    assert result.used_gap == 0 and (cut[text[..., 3] > 200, 3] > 127).mean() > 0.99
    letters = ndimage.binary_fill_holes(ndimage.binary_dilation(text[..., 3] > 0))
    assert (cut[~letters, 3] > 32).sum() < 20


def test_a_cut_out_from_shaded_paper_has_no_fringe():
    disc = np.dstack([np.full((300, 400, 3), (30, 30, 140)), 255 * np.clip(90 - R, 0, 1)])
    paper = np.array([240, 225, 170]) * np.linspace(1, 0.6, 400)[None, :, None]
    cut = cut_out(over(disc, paper))[1]
    np.testing.assert_allclose(over(cut, (0, 0, 0)), over(disc, (0, 0, 0)), atol=12)


def test_pens_on_ruled_paper():
    paper = np.where(((X % 30 < 2) | (Y % 30 < 2))[..., None], (205, 210, 150), (222, 220, 160))
    for i, ink in enumerate([(30, 30, 30), (220, 50, 60), (70, 150, 130)]):
        paper[abs(Y - 80 - 70 * i - 12 * np.sin(X / 15)) + (abs(X - 200) > 150) * 9 < 2.5] = ink
    dice = np.random.default_rng(0)
    result, cut = cut_out(photos.as_jpeg(paper + dice.normal(0, 2, paper.shape), 92))
    assert result.count == ndimage.label(cut[..., 3] > 127, np.ones((3, 3)))[1] == 3


@pytest.mark.parametrize("n_colors", [4, 60])
def test_sprites_come_off_their_key_color_bit_for_bit(n_colors):
    dice = np.random.default_rng(n_colors)
    sprites = np.hypot(X % 50 - 25, Y % 50 - 25) < 18
    pixels = dice.integers(0, 200, (n_colors, 3), np.uint8)[dice.integers(0, n_colors, X.shape)]
    pixels[~ndimage.binary_erosion(sprites)] = (24, 16, 40)
    pixels[~sprites] = (255, 0, 255)
    sprites[2, 2], pixels[2, 2] = True, WHITE
    cut = cut_out(pixels)[1]
    np.testing.assert_array_equal(cut[..., 3], sprites * 255)
    np.testing.assert_array_equal(cut[sprites][:, :3], pixels[sprites])


def test_a_large_flat_object_at_the_edge_is_no_background():
    pixels = np.full((300, 400, 3), 250, np.uint8)
    pixels[20:, 30:370] = (235, 220, 200)
    pixels = photos.photograph(pixels, np.random.default_rng(0))
    assert photos.overlap(cut_out(pixels)[1][..., 3] > 127,
                          (Y >= 20) & (abs(X - 199.5) < 170)) > .98


def test_coins_on_a_shaded_cloth():
    dice = np.random.default_rng(0)
    coins = np.hypot(X % 66 - 36, Y % 75 - 37) < 22
    coins[:, 396:] = False
    relief = 170 + 150 * ndimage.gaussian_filter(dice.normal(size=X.shape), 2)
    pixels = np.where(coins, relief, 125 - X / 8 - Y / 6 + dice.normal(0, 3, X.shape))
    result = call("contour", new_layer(np.clip(pixels, 0, 255).astype(np.uint8)), output="none",
                  **AUTOMATIC)
    assert result.count == 24 and result.area == pytest.approx(coins.sum(), rel=0.03)


@pytest.mark.parametrize("kind", ["mask", "soft mask", "silhouette", "cut-out", "speckles"])
def test_on_clean_art_it_is_auto(kind):
    parts = from_cairo(art.washers())
    pixels = {"mask": parts[..., 3], "soft mask": ndimage.gaussian_filter(parts[..., 3], 1.5),
              "silhouette": over(parts, WHITE), "cut-out": parts,
              "speckles": on_white(np.random.default_rng(0).random((90, 90)) < 0.2)}[kind]
    for name in "contour", "holes", "outside":
        results = []
        for objects in "auto", "adaptive":
            layer = new_layer(pixels)
            call(name, layer, objects=objects, output="selection")
            results.append(selection(layer.get_image()))
        np.testing.assert_array_equal(*results)


def test_sensitivity_takes_in_fainter_marks():
    pixels = np.full((300, 400), 250, np.uint8)
    for i, depth in enumerate([5, 20, 200]):
        pixels[100:140, 60 + 100 * i:100 + 100 * i] -= depth
    assert [call("contour", new_layer(pixels), objects="adaptive", sensitivity=value,
                 output="none").count for value in (0, 50, 100)] == [1, 2, 3]


@pytest.mark.parametrize("kind, words", [("blank", "blank"), ("grain", "blank"), ("noise", "noise"),
                                         ("scene", "no even background")])
def test_a_picture_with_nothing_to_cut_out_says_so(kind, words):
    dice = np.random.default_rng(0)
    scene = ndimage.gaussian_filter(dice.normal(size=(300, 400, 3)), (5, 5, 0))
    pixels = {"blank": np.full((300, 400, 3), 255), "noise": dice.integers(0, 256, (300, 400, 3)),
              "grain": photos.photograph(np.full((300, 400, 3), 240), dice),
              "scene": np.clip(128 + 900 * scene, 0, 255)}[kind]
    assert words in cut_out(pixels.astype(np.uint8))[0].warning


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


def test_contour_closes_gaps():
    broken = on_white((abs(R - 100) < 1.5) & (abs(X - 200) > 2))
    assert call("contour", new_layer(broken), output="none").count == 2
    for arguments in {"gap": 6}, {"auto_gap": True}:
        result = call("contour", new_layer(broken), output="none", **arguments)
        assert result.count == 1 and result.area == pytest.approx(np.pi * 101.5**2, rel=0.01)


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


@pytest.mark.parametrize("turns", range(4))
def test_strokes_at_the_edge_hold_paper_only_if_they_enclose_it(turns):
    """Two open strokes touch the edge 50 px apart, and so do the ends of a loop."""
    y, x = np.indices((400, 3000))
    strokes = (y < 200) & (abs(abs(x - 500) - 28) < 3)
    loop = np.hypot(x - 2000, y - 100) < 106
    ink = strokes | loop & (np.hypot(x - 2000, y - 100) > 102)
    cut = cut_out(on_white(np.rot90(ink, turns)))[1]
    np.testing.assert_array_equal(np.rot90(cut[..., 3], -turns) > 127, strokes | loop)


def test_a_signature_keeps_only_its_ink():
    pen = art.sheet(400, 300, 3, (0.1, 0.15, 0.6))
    for t in np.linspace(0, 25, 400):
        pen.line_to(50 + 12 * t + 30 * np.cos(t), 150 + 60 * np.sin(t))
    pen.stroke()
    ink = from_cairo(pen.get_target())
    cut = cut_out(photos.as_jpeg(over(ink, (245,) * 3)), keep_inside=False)[1]
    assert (cut[ink[..., 3] == 255, 3] > 160).all()
    assert (cut[~ndimage.binary_dilation(ink[..., 3] > 0), 3] > 64).sum() < 20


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


def test_a_mask_that_takes_half_the_rim():
    mask = np.pad(np.zeros((7, 7), np.uint8), (1, 0), constant_values=255)
    assert call("contour", new_layer(mask), objects="adaptive").area == 49


def test_framed_lines_on_transparency_are_not_blank():
    pixels = np.zeros((300, 400, 4), np.uint8)
    pixels[..., 3] = 255 * ((abs(R - 80) < 2) | (X % 399 == 0) | (Y % 299 == 0))
    result = call("holes", new_layer(pixels), objects="adaptive", output="none")
    assert result.count == 2 and not result.warning
