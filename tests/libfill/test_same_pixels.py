"""The soft edge gives the same pixels wherever a picture lies, and by whichever path."""

import art
import numpy as np
import photos
import pytest
from runner import run
from samples import RED, WHITE, from_cairo, over, rgb
from scipy import ndimage

Y, X = np.indices((300, 560))
# In the order of FillShortCut, in libfill/core/task.h.
SHORT_CUTS = ["one surface", "no far side", "distance", "bytes", "two tones", "wide windows"]


def noise(dice, blur, shape=X.shape):
    values = ndimage.gaussian_filter(dice.normal(size=shape), (blur, blur, 0)[:len(shape)])
    return values / values.std()


def lines(width, ink=art.BLACK, seed=1):
    return np.pad(from_cairo(art.doodle(500, 240, seed, width, ink)), [(30, 30), (30, 30), (0, 0)])


def painting(dice):
    depth = 25 * noise(dice, 25) - np.maximum(np.hypot((X - 280) / 2, Y - 150) - 70, 0)
    color = 120 + 40 * noise(dice, 20, (*X.shape, 3)) + 6 * noise(dice, 1)[..., None]
    alpha = np.clip(depth / np.exp(1.5 + noise(dice, 30)), 0, 1)
    return photos.as_jpeg(over(np.dstack([np.clip(color, 0, 255), 255 * alpha]), WHITE))


def pencil(dice):
    dark = ndimage.gaussian_filter(lines(4)[..., 3] / 255, 1) * (0.5 + 0.15 * noise(dice, 1))
    return rgb(np.rint(255 * (1 - np.clip(dark, 0, 1))).astype(np.uint8))


def brush(dice):
    layer = lines(14, (0.1, 0.2, 0.7))
    layer[..., :3], layer[..., 3] = (30, 60, 170), ndimage.gaussian_filter(layer[..., 3], 6)
    return over(layer, WHITE)


def two_papers(dice):
    """The second seed lies on a patch of another color."""
    patch = np.hypot(X - 280, Y - 150)
    paper = over(np.dstack([np.full((*X.shape, 3), (250, 220, 150)), 255 * (patch < 100)]), WHITE)
    return over(np.dstack([0 * paper, 255 * np.clip(2 - abs(patch - 100), 0, 1)]), paper)


def photo(dice):
    """Dark things on a patchy backdrop, which is plain only at the picture's rim."""
    middle = np.clip(np.minimum(270 - abs(X - 280), 140 - abs(Y - 150)) / 20, 0, 1)
    backdrop = 200 + 12 * middle * noise(dice, 4)
    things = np.clip(8 * (noise(dice, 15) * middle - 0.6), 0, 1)
    return rgb(np.rint(backdrop + (50 - backdrop) * things).astype(np.uint8))


def mask(softness):
    """Rings, whose edges are soft as far as `softness` says."""
    depth = 9 - abs(np.hypot(X % 80 - 40, Y % 100 - 50) - 20)
    return rgb(np.rint(255 * np.clip(0.5 - depth / (softness + 1e-6), 0, 1)).astype(np.uint8))


PICTURES = {
    "mask": lambda dice: mask(0), "partly soft mask": lambda dice: mask(2 * (X < 160)),
    "hairlines": lambda dice: over(lines(0.9), WHITE),
    "inks": lambda dice: over(lines(2, (0.8, 0.1, 0.1), 2), over(lines(3), WHITE)),
    "layer": lambda dice: lines(2),
    "JPEG": lambda dice: photos.as_jpeg(over(lines(3, (0.1, 0.2, 0.7)), WHITE)),
    "painting": painting, "pencil": pencil, "brush": brush, "two papers": two_papers,
    "photo": photo,
}


def level(pixels):
    return 235 if pixels[0, 0, 0] != 200 else 130


JOBS = {
    "fill": lambda pixels, x, y: run("seed", pixels, color=RED,
                                     more_seeds=f"{x + 280},{y + 150}=#2040c0"),
    "cut out": lambda pixels, x, y: run("outside", pixels, paint="erase", threshold=level(pixels)),
    "ink": lambda pixels, x, y: run("outside", pixels, paint="erase", threshold=level(pixels),
                                    keep_inside=False),
    "contour": lambda pixels, x, y: run("contour", pixels, color=RED, edge="smooth"),
    "holes": lambda pixels, x, y: run("holes", pixels),
}
each_case = pytest.mark.parametrize("kind, job", [(kind, job) for kind in PICTURES for job in JOBS])


def make(kind):
    return PICTURES[kind](np.random.default_rng(1))


@each_case
def test_a_picture_that_is_moved_or_padded(kind, job):
    pixels = make(kind)
    first = JOBS[job](pixels, 0, 0).pixels
    for x, y in (53, 61), (230, 131):
        moved = np.full((300 + 2 * y, 560 + x, pixels.shape[2]), pixels[0, 0])
        moved[y:y + 300, x:] = pixels
        np.testing.assert_array_equal(JOBS[job](moved, x, y).pixels[y:y + 300, x:], first)


def test_a_long_edge_that_is_moved():
    """The survey takes only a sample of it."""
    pixels = np.tile(make("pencil"), (4, 3, 1))
    moved = np.pad(pixels, [(61, 0), (53, 0), (0, 0)], constant_values=255)
    np.testing.assert_array_equal(run("seed", moved, color=RED).pixels[61:, 53:],
                                  run("seed", pixels, color=RED).pixels)


@each_case
def test_each_short_cut_and_tier(kind, job, monkeypatch):
    pixels = make(kind)
    first = JOBS[job](pixels, 0, 0).pixels
    for name, value, what in [
        *(("REGION_FILL_LONG_WAYS", str(1 << i), what) for i, what in enumerate(SHORT_CUTS)),
        *(("REGION_FILL_CPU", tier, tier) for tier in ("c", "sse2")),
    ]:
        with monkeypatch.context() as patch:
            patch.setenv(name, value)
            np.testing.assert_array_equal(JOBS[job](pixels, 0, 0).pixels, first, what)
