"""Drawings as a camera or a scanner gives them, and how well they are cut out."""

import io

import numpy as np
from PIL import Image
from scipy import ndimage

AUTOMATIC = dict(objects="adaptive", auto_gap=True, auto_min_area=True)
SPREADING = dict(AUTOMATIC, scribble_mode="spread", unmarked="nearest", ignore_tone=True)


def as_jpeg(pixels, quality=85):
    file = io.BytesIO()
    Image.fromarray(np.clip(np.rint(pixels), 0, 255).astype(np.uint8)).save(file, "JPEG",
                                                                            quality=quality)
    return np.array(Image.open(file))


def paper_of(dice):
    return dice.uniform((225, 215, 185), (250, 245, 235))


def photograph(page, dice):
    """Lit unevenly, down to about half, with a soft shadow and grain."""
    y, x = np.indices(page.shape[:2], np.float32) / max(page.shape[:2])
    turn, (far_x, far_y) = dice.uniform(0, 2 * np.pi), dice.uniform(0.1, 0.9, 2)
    slope = x * np.cos(turn) + y * np.sin(turn)
    light = 1 - dice.uniform(0.25, 0.45) * (slope - slope.min()) / np.ptp(slope)
    light *= 1 - 0.2 * np.exp(-((x - far_x)**2 + (y - far_y)**2) / dice.uniform(0.02, 0.08))
    return as_jpeg(page * light[..., None] + dice.normal(0, 2.5, page.shape))


def as_photo(drawing, dice):
    """Straight RGBA art on tinted paper."""
    alpha = drawing[..., 3:] / 255
    return photograph(drawing[..., :3] * alpha + paper_of(dice) * (1 - alpha), dice)


def as_pencil(silhouette, dice):
    """Only the outline, 2 px wide and broken in five places."""
    outline = silhouette & ~ndimage.binary_erosion(silhouette, iterations=2)
    y, x = np.indices(outline.shape)
    for at_y, at_x in dice.choice(np.argwhere(outline), 5):
        outline &= np.hypot(x - at_x, y - at_y) > dice.uniform(1.5, 3)
    return photograph(paper_of(dice) - (outline * dice.uniform(70, 130))[..., None], dice)


def overlap(kept, silhouette):
    """Intersection over union."""
    union = (kept | silhouette).sum()
    return (kept & silhouette).sum() / union if union else 1.0


def tablets(scale=1):
    """5 dark, 8 white and 3 red tablets on a gray cloth, so that good guesses differ. Tablet n is
    at (75 + n % 6 * 90, 80 + n // 6 * 120), give or take 12 px, at a scale of 1."""
    dice = np.random.default_rng(1)
    colors = {"d": (45, 40, 42), "w": (240, 238, 230), "r": (215, 85, 80)}
    y, x = np.indices((400, 600))
    page = np.full((400, 600, 3), (130, 136, 140), np.float32)
    for n, kind in enumerate("wdwrwddwrwdwwdwr"):
        at_x, at_y = dice.uniform(-12, 12, 2) + (75 + n % 6 * 90, 80 + n // 6 * 120)
        cover = np.clip(dice.uniform(26, 31) - np.hypot(x - at_x, y - at_y), 0, 1)
        page += cover[..., None] * (colors[kind] - page)
    pixels = as_jpeg(page + dice.normal(0, 2.5, page.shape), 95)
    return pixels.repeat(scale, axis=0).repeat(scale, axis=1)
