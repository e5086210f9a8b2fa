"""Paint that meets pencil, a soft brush or a ramp."""

import art
import numpy as np
import pytest
from runner import run
from samples import RED, WHITE, from_cairo, over, rgb
from scipy import ndimage

Y, X = np.indices((240, 240))
R = np.hypot(X - 119.5, Y - 119.5)


def levels(values):
    return np.rint(255 * values).astype(np.uint8)


def test_paint_goes_under_pencil_as_if_multiplied():
    dice = np.random.default_rng(1)
    marks = ndimage.gaussian_filter((abs(R - 90) < 3) | ((abs(R - 40) < 4) & (Y < 110)) * 1, 1.2,
                                    output=float)
    grain = ndimage.gaussian_filter(dice.normal(size=(240, 240)), 0.9)
    before = rgb(levels(1 - marks * np.clip(0.55 + 0.15 * grain, 0, 1)))
    result = run("seed", before, x=120, y=120, color=(200, 130, 80))
    off = np.abs(result.pixels - before / 255 * (200, 130, 80)).max(axis=2)
    assert (off[R < 88] > 8).sum() <= 2
    np.testing.assert_array_equal(result.pixels[R > 94], before[R > 94])


@pytest.mark.parametrize("sigma", [2, 5, 9])
def test_a_soft_brush_leaves_no_gap(sigma):
    lines = np.zeros((240, 240, 4), np.uint8)
    lines[..., 3] = levels(np.exp(-(R - 70)**2 / (2 * sigma**2)))
    result = run("seed", lines, x=120, y=120, color=RED)
    assert (result.pixels[R < 69][:, 3] >= 254).all()
    np.testing.assert_allclose(result.pixels[R < 69][:, :3], over(lines, RED)[R < 69], atol=3)


def test_a_gentle_ramp_is_no_line():
    before = rgb(np.tile(np.arange(255, -1, -1, dtype=np.uint8), (40, 1)))
    after = run("seed", before, color=RED).pixels
    assert (after[:, :16] == RED).all() and (after == before)[:, 16:].all()


def test_paint_fades_into_pencil_shading_with_no_patches():
    grain = ndimage.gaussian_filter(np.random.default_rng(2).normal(size=(240, 240)), 1)
    shading = ndimage.gaussian_filter((R < 60) * 1.0, 1.5) * (0.45 + 0.3 * grain)
    before = rgb(levels(1 - shading))
    result = run("seed", before, color=RED)
    strength = 1 - result.pixels[..., 1] / before[..., 1]
    assert strength[R > 60].min() > 0.95 and strength[R < 40].max() == 0
    assert ((strength > 0.1) & (strength < 0.9)).sum() > 2 * np.pi * 50 * 2


def test_a_gray_dash_in_pixel_art_is_no_anti_aliasing():
    before = rgb(levels(np.where((Y == 20) & (abs(X - 20) < 3), 0.5, abs(R - 60) > 2)))
    smooth, hard = (run("seed", before, x=2, y=2, color=RED, edge=edge).pixels
                    for edge in ("smooth", "hard"))
    np.testing.assert_array_equal(smooth, hard)


def test_dense_text_is_one_ink():
    """Its thin strokes repeat a few grays, which are no second ink."""
    pen = art.sheet(384, 384, 1)
    pen.select_font_face("DejaVu Sans")
    pen.set_font_size(19)
    for y in range(26, 384, 26):
        pen.move_to(8, y)
        pen.show_text("The quick brown fox jumps over a lazy dog and runs")
    text = from_cairo(pen.get_target())
    result = run("seed", over(text, WHITE), color=RED, enclosed="loops")
    off = abs(result.pixels - over(text, RED).astype(int))[text[..., 3] > 0]
    assert np.quantile(off, 0.99) <= 1


@pytest.mark.parametrize("one_call", [True, False])
def test_two_fills_share_a_pencil_line(one_call):
    """Each pixel of the line keeps its graphite, on some blend of the two paints."""
    grain = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=(240, 240)), 0.9)
    paper = 1 - ndimage.gaussian_filter((abs(R - 80) < 2.5) * 1.0, 1) * (0.5 + 0.25 * grain)
    before, inner, outer = rgb(levels(paper)), (240, 160, 60), (120, 160, 240)
    if one_call:
        after = run("seed", before, color=outer, more_seeds="120,120=#%02x%02x%02x" % inner).pixels
    else:
        after = run("seed", run("seed", before, x=120, y=120, color=inner).pixels,
                    color=outer).pixels
    off = abs(after[..., 1] - 160 * paper)[abs(R - 80) < 6]
    assert off.mean() < 1 and np.quantile(off, 0.99) < 8


@pytest.mark.parametrize("one_call", [True, False])
def test_a_gray_hairline_is_no_paler_than_line_or_paint(one_call):
    line, paint = np.clip(1 - abs(Y - 100 - 0.1 * X), 0, 1)[..., None], (32, 64, 160)
    after = run("seed", rgb(np.rint(255 - 105 * line[..., 0]).astype(np.uint8)), color=paint,
                more_seeds="0,239" * one_call).pixels
    if not one_call:
        after = run("seed", after, y=239, color=paint).pixels
    assert (after <= np.maximum(paint, 150)).all()
    off = abs(after - 150 * line - paint * (1 - line))[line[..., 0] > 0]
    assert off.mean() < (1 if one_call else 2)


def test_a_line_too_thin_to_show_its_ink_is_black():
    pen = art.sheet(240, 240, 0.5)
    pen.arc(120, 120, 80, 0, 7)
    pen.stroke()
    lines = from_cairo(pen.get_target())
    after = run("seed", over(lines, WHITE), color=RED, enclosed="loops").pixels
    assert abs(after - over(lines, RED).astype(int))[lines[..., 3] > 0].mean() < 2


@pytest.mark.parametrize("n_colors", [1, 30])
def test_only_the_middle_of_a_shaded_sprite_is_filled(n_colors):
    """The shade is exactly halfway from the middle's color to the outline's."""
    ground = np.random.default_rng(0).integers(0, 256, (n_colors, 3))[(X // 4 + Y // 4) % n_colors]
    before = np.select([R[..., None] < edge for edge in (7.5, 8.5, 9.5)],
                       [(100, 200, 80), (65, 110, 60), (30, 20, 40)], ground).astype(np.uint8)
    after = run("seed", before, x=120, y=120, color=RED).pixels
    np.testing.assert_array_equal(after, np.where(R[..., None] < 7.5, RED, before))


def test_a_faint_shade_in_pixel_art_stays():
    """It is as faint as the foot of an anti-aliased line, but has only one level."""
    before = rgb(np.select([R < 7.5, R < 8.5, R < 9.5], [200, 180, 20], 255).astype(np.uint8))
    after = run("seed", before, x=120, y=120, color=RED).pixels
    np.testing.assert_array_equal(after, np.where(R[..., None] < 7.5, RED, before))


def test_a_scanners_color_fringe_leaves_no_specks():
    grain = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=(240, 240)), 0.9)
    dark = ndimage.gaussian_filter((abs(R - 80) < 2) * 1.0, 0.7) * (0.5 + 0.3 * grain)
    page = rgb(255 * (1 - dark))
    page[..., 2] -= 45 * ndimage.gaussian_filter((abs(R - 82.5) < 1.5) * 1.0, 0.8)
    after = run("seed", np.clip(np.rint(page), 0, 255).astype(np.uint8), color=(20, 30, 110)).pixels
    assert after[R > 82, 0].max() < 80
