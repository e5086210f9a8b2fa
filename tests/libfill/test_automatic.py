"""Scans and photographs with nothing set by hand."""

import art
import numpy as np
import photos
import pytest
from photos import AUTOMATIC
from runner import run
from samples import WHITE, from_cairo, on_white, over, rgb
from scenes import writing
from scipy import ndimage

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
    result = run("outside", pixels, paint="erase", **{**AUTOMATIC, **arguments})
    return result, result.pixels


def page_of_text(ink=art.BLACK):
    return writing("Light fails, little by little, till ...", 22, 31, ink)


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
    result = run("contour", np.clip(pixels, 0, 255).astype(np.uint8), output="none",
                 **AUTOMATIC)
    assert result.count == 24 and result.area == pytest.approx(coins.sum(), rel=0.03)


@pytest.mark.parametrize("kind", ["mask", "soft mask", "silhouette", "cut-out", "speckles"])
def test_on_clean_art_it_is_auto(kind):
    parts = from_cairo(art.washers())
    pixels = {"mask": parts[..., 3], "soft mask": ndimage.gaussian_filter(parts[..., 3], 1.5),
              "silhouette": over(parts, WHITE), "cut-out": parts,
              "speckles": on_white(np.random.default_rng(0).random((90, 90)) < 0.2)}[kind]
    for name in "contour", "holes", "outside":
        auto, adaptive = (run(name, pixels, objects=objects, output="selection").pixels
                          for objects in ("auto", "adaptive"))
        assert auto.any() or name == "holes"
        np.testing.assert_array_equal(auto, adaptive)


def test_sensitivity_takes_in_fainter_marks():
    pixels = np.full((300, 400), 250, np.uint8)
    for i, depth in enumerate([5, 20, 200]):
        pixels[100:140, 60 + 100 * i:100 + 100 * i] -= depth
    assert [run("contour", pixels, objects="adaptive", sensitivity=value,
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


def test_contour_closes_gaps():
    broken = on_white((abs(R - 100) < 1.5) & (abs(X - 200) > 2))
    assert run("contour", broken, output="none").count == 2
    for arguments in {"gap": 6}, {"auto_gap": True}:
        result = run("contour", broken, output="none", **arguments)
        assert result.count == 1 and result.area == pytest.approx(np.pi * 101.5**2, rel=0.01)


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


def test_a_mask_that_takes_half_the_rim():
    mask = np.pad(np.zeros((7, 7), np.uint8), (1, 0), constant_values=255)
    assert run("contour", mask, objects="adaptive").area == 49


def test_framed_lines_on_transparency_are_not_blank():
    pixels = np.zeros((300, 400, 4), np.uint8)
    pixels[..., 3] = 255 * ((abs(R - 80) < 2) | (X % 399 == 0) | (Y % 299 == 0))
    result = run("holes", pixels, objects="adaptive", output="none")
    assert result.count == 2 and not result.warning
