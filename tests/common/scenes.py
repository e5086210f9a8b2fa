"""Plain shapes on a picture of 400 by 300, from which the tests of finding make their scenes."""

import art
import numpy as np
from samples import from_cairo
from scipy import ndimage

Y, X = np.indices((300, 400))


def disc(x, y, radius):
    return np.hypot(X - x, Y - y) <= radius


def blur(mask, sigma):
    return ndimage.gaussian_filter(mask.astype(float), sigma)


def grainy(levels, grain=2):
    noise = np.random.default_rng(0).normal(0, grain, levels.shape)
    return np.clip(np.rint(levels + noise), 0, 255).astype(np.uint8)


def writing(words, size, leading, ink=art.BLACK):
    """RGBA lines of `words`, `leading` px apart down the whole picture."""
    pen = art.sheet(400, 300, 1, ink)
    pen.set_font_size(size)
    for y in range(leading, 300, leading):
        pen.move_to(12, y)
        pen.show_text(words)
    return from_cairo(pen.get_target())
