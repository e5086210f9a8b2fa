"""Filling an area again in another color leaves nothing of the old one, and spares neighbors."""

import art
import numpy as np
import pytest
from runner import run
from samples import WHITE, from_cairo, over
from scipy import ndimage

INKS = [art.BLACK, art.BLACK, (0.1, 0.3, 0.8), (0.3, 0.15, 0)]
# Each is far from every ink, since a fill in the ink's own color hides the line for good.
PAINTS = [(32, 96, 32), (255, 128, 192), (255, 220, 150), (250, 40, 40), (20, 220, 90)]


def premultiplied(pixels):
    if pixels.shape[2] == 3:
        return pixels.astype(float)
    return np.dstack([pixels[..., :3] * (pixels[..., 3:] / 255), pixels[..., 3]])


def check_refill(pixels, x, y, first, second, spared):
    filled, results = pixels, []
    for paint in first, second, first:
        filled = run("seed", filled, x=x, y=y, color=paint).pixels
        results.append(premultiplied(filled))
        np.testing.assert_array_equal(filled[spared], pixels[spared])
    assert (results[0] != results[1]).any()
    # Each fill rounds to 8 bits, and the next one scales that error by the paints' contrasts.
    np.testing.assert_allclose(results[2], results[0], atol=8)


# The later ones have tips that go on at a corner, narrow channels, and lines at the picture's edge.
@pytest.mark.parametrize("case", [*range(24), 66, 90, 135, 184, 198, 234, 320, 404, 427, 454, 578])
def test_on_generated_art(case):
    dice = np.random.default_rng(case)
    line = [1.5, 1.5, 2, 2.7, 4, 9][case % 6]
    lines = from_cairo(art.doodle(400, 300, case, line, INKS[case // 6 % 4]))
    areas, _ = ndimage.label(lines[..., 3] < 128)
    y, x = dice.choice(np.argwhere(ndimage.distance_transform_edt(lines[..., 3] == 0) > 2))
    # A few pixels by themselves are the end of some tip, and no area.
    clear = np.bincount(areas[lines[..., 3] == 0])
    neighbors = np.isin(areas, np.flatnonzero(clear > 6)) & (areas != areas[y, x])
    first, second = (PAINTS[i] for i in dice.permutation(len(PAINTS))[:2])
    check_refill(lines if case % 2 else over(lines, WHITE), x, y, first, second, neighbors)


@pytest.mark.parametrize("on_paper", [False, True])
@pytest.mark.parametrize("soft", [False, True])
def test_on_a_ring(on_paper, soft):
    y, x = np.indices((120, 120))
    off = np.hypot(x - 59.5, y - 59.5) - 40
    lines = np.zeros((120, 120, 4), np.uint8)
    lines[..., 3] = np.rint(255 * (np.exp(-off**2 / 50) if soft else np.clip(1.6 - abs(off), 0, 1)))
    check_refill(over(lines, WHITE) if on_paper else lines, 60, 60, *PAINTS[:2], off > 1)


def test_a_fill_to_a_border_replaces_each_color_beside_it():
    y, x = np.indices((120, 120))
    line = np.clip(2 - abs(np.hypot(x - 59.5, y - 59.5) - 40), 0, 1)[..., None]
    checks = np.where((x // 9 + y // 9)[..., None] % 2, (250, 250, 250), (150, 200, 240))
    after = run("seed", np.rint(checks * (1 - line)).astype(np.uint8), x=60, y=60, mode="border",
                tolerance=100, color=PAINTS[0]).pixels
    rim = (np.hypot(x - 59.5, y - 59.5) < 40) & (line[..., 0] > 0) & (line[..., 0] < 1)
    assert np.median(abs(after - (1 - line) * PAINTS[0]).max(axis=2)[rim]) < 3


@pytest.mark.parametrize("width", [1.5, 3, 8])
@pytest.mark.parametrize("tolerance", [15, 100])
def test_a_line_on_a_gradient_is_one_ink(tolerance, width):
    y, x = np.indices((200, 200))
    radius = np.hypot(x - 100, y - 100)
    line = np.clip(width / 2 + 0.5 - abs(radius - 60), 0, 1)[..., None]
    before = np.dstack([255 - 0.3 * x, 250 - 0.3 * y, 200 + 0.2 * x]) * (1 - line)
    after = run("seed", np.rint(before).astype(np.uint8), x=100, y=100, mode="border",
                tolerance=tolerance, color=PAINTS[3]).pixels
    off = abs(after - (1 - line) * PAINTS[3]).max(axis=2)[radius < 60.5 - width / 2]
    assert off.max() < 14 and (off > 3).sum() < 10


def test_paint_fades_evenly_into_a_soft_stroke_that_is_nowhere_opaque():
    y, x = np.indices((120, 120))
    off = np.hypot(x - 59.5, y - 59.5) - 40
    layer = np.zeros((120, 120, 4), np.uint8)
    layer[..., 3] = np.rint(150 * np.exp(-off**2 / 50))
    after = run("seed", layer, x=60, y=60, color=PAINTS[0]).pixels
    alpha = layer[off < -1, 3]
    np.testing.assert_allclose(after[off < -1, 3], alpha + 255 * (1 - alpha / 150), atol=3)


@pytest.mark.parametrize("width", [1.5, 3, 10])
@pytest.mark.parametrize("tolerance", [15, 100])
@pytest.mark.parametrize("n_flats", [1, 4])
def test_a_region_that_holds_its_own_outline(n_flats, tolerance, width):
    y, x = np.indices((140, 140))
    radius = np.hypot(x - 70, y - 70)[..., None]
    outer, inner = np.clip(60.5 - radius, 0, 1), np.clip(60.5 - width - radius, 0, 1)
    flats = np.array([(250, 200, 90), (240, 120, 60), (130, 220, 80), (200, 140, 100)])
    before = (255 * (1 - outer) + (outer - inner) * (30, 60, 170)
              + inner * flats[(x // 70 + y // 70 * 2) % n_flats])
    after = run("seed", np.rint(before).astype(np.uint8), x=70, y=70, mode="border",
                border_color=WHITE, tolerance=tolerance, color=PAINTS[0]).pixels
    off = abs(after - 255 * (1 - outer) - outer * PAINTS[0]).max(axis=2)
    assert off[abs(radius[..., 0] - 60) < 2].mean() < 1.5
