"""Colors and small pictures for the tests, as arrays."""

import numpy as np

RED, BLUE = (255, 0, 0), (0, 0, 255)
WHITE, BLACK = (255, 255, 255), (0, 0, 0)
BOX = "........./.#######./.#.....#./.#.....#./.#.....#./.#.....#./.#.....#./.#######./........."


def picture(text):
    """Gray levels from rows of '#' (black) and '.' (white)."""
    return np.array([[0 if c == "#" else 255 for c in row] for row in text.split("/")], np.uint8)


def rgb(gray):
    return np.dstack([gray] * 3)


def on_white(mask):
    return rgb(np.where(mask, 0, 255).astype(np.uint8))


def from_cairo(surface):
    """Straight RGBA bytes."""
    surface.flush()
    bgra = np.ndarray((surface.get_height(), surface.get_width(), 4), np.uint8, surface.get_data())
    color = np.rint(bgra[..., 2::-1] * np.float32(255) / np.maximum(bgra[..., 3:], 1))
    return np.dstack([color.astype(np.uint8), bgra[..., 3]])


def over(art, ground):
    """Straight RGBA art over an RGB ground, in perceptual values."""
    alpha = art[..., 3:] / 255
    return np.rint(art[..., :3] * alpha + np.asarray(ground) * (1 - alpha)).astype(np.uint8)
