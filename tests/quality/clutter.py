"""Generated scenes in which no guess can tell the thing from all else, so that it takes marks."""

import numpy as np
from case import Case
from cutouts import mask_of
from scenery import (any_of, any_shape, between, blur, body, cover, mix, near_color, noise, paint,
                     shadow, snapshot, table_top)

COLORS = [(60, 100, 50), (120, 85, 55), (150, 150, 150), (210, 200, 180), (50, 50, 55),
          (170, 50, 45), (70, 100, 160), (205, 165, 70), (235, 235, 235), (195, 140, 115)]


def paint_patterned(dice, picture, thing, color):
    """Shaded, and plain, mottled or striped."""
    shape = thing.depth.shape
    pattern = any_of(dice, [np.zeros(shape), cover(noise(dice, shape, between(dice, 3, 25)), 1),
                            cover(np.sin(thing.along * between(dice, 4, 15)), 0.5)])
    other = near_color(dice, color * dice.uniform(0.5, 1.1), 15)
    light, shine = thing.rounding(dice.uniform(0, 0.3))
    paint(picture, thing, mix(color, other, pattern) * light + shine)


def clutter(dice):
    """A thing with a body and limbs, in two colors, before many others of the same few colors."""
    shape = any_shape(dice, 400, 560)
    side, middle = min(shape), np.array(shape) * dice.uniform(0.42, 0.58, 2)
    picture = table_top(dice, shape)
    for at in dice.uniform((0, 0), shape, (int(between(dice, 25, 120)), 2)):
        paint_patterned(dice, picture,
                        body(dice, shape, at, side * between(dice, 0.02, 0.12),
                             between(dice, 1, 4), 0.1, straight=dice.random() < 0.5),
                        near_color(dice, any_of(dice, COLORS)))

    parts = [body(dice, shape, middle + side * dice.uniform(-0.15, 0.15, 2),
                  side * dice.uniform(0.04, 0.08), dice.uniform(1.5, 3.5), straight=True)
             for _ in range(4)] + [body(dice, shape, middle, side * 0.16, 1.3, 0.1)]
    truth = mask_of(shape, parts)
    picture = blur(picture, dice.uniform(0, 1.5)) * shadow(dice, truth, side / 40, 0.3)
    colors = [near_color(dice, any_of(dice, COLORS)) for _ in "ab"]
    for part in parts:
        paint_patterned(dice, picture, part, any_of(dice, colors))
    return Case(snapshot(dice, picture), truth)
