"""Plain shapes on a picture of 400 by 300, from which the tests of finding make their scenes."""

import numpy as np
from scipy import ndimage

Y, X = np.indices((300, 400))


def disc(x, y, radius):
    return np.hypot(X - x, Y - y) <= radius


def blur(mask, sigma):
    return ndimage.gaussian_filter(mask.astype(float), sigma)


def grainy(levels, grain=2):
    noise = np.random.default_rng(0).normal(0, grain, levels.shape)
    return np.clip(np.rint(levels + noise), 0, 255).astype(np.uint8)
