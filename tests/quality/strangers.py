"""Generated kinds that had no say in the constants. Never choose one by them: move a kind to
goods.py before you mend its faults, and put a new one here."""

import numpy as np
from case import Case
from cutouts import mask_of
from goods import drawn, oblong
from scenery import (any_of, any_shape, between, body, camera, cover, from_middle, mix, near_color,
                     noise, paint, plain, shadow, snapshot, strew, table_top)
from things import PILL_COLORS, how_many, margin


def buttons(dice):
    """Of many colors and a few sizes, each with four holes, on any table."""
    shape, radius = any_shape(dice, 480, 760), between(dice, 14, 34)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.04, 0.25)),
        lambda at: body(dice, shape, at, radius * any_of(dice, [0.7, 1, 1, 1.25])), 0.01,
        dice.uniform(0, 0.3), margin(shape, 0.03))
    picture = table_top(dice, shape) * shadow(dice, labels > 0, radius / 8, 0.35)
    for one in bodies:
        y, x = (abs(places) / one.radius for places in from_middle(one.depth.shape))
        ridge = 1 - 0.2 * cover(1.5 - abs(one.depth - one.radius / 5))
        color = near_color(dice, any_of(dice, PILL_COLORS)) * ridge[..., None]
        paint(picture, one, mix(color, (50, 45, 45),
                                cover(one.radius * (0.1 - np.hypot(y - 0.2, x - 0.2)))))
    return Case(snapshot(dice, picture), labels)


def sheep(dice):
    """A flock on patchy grass, from the air."""
    shape, radius = any_shape(dice, 480, 760), between(dice, 3.5, 8)
    bodies, labels = strew(
        dice, shape, between(dice, 15, 200),
        lambda at: body(dice, shape, at, radius * dice.uniform(0.75, 1.15), 2, 0.06), 0.01,
        dice.uniform(0, 0.4), margin(shape, 0.02))
    grass = mix(np.array((70., 105, 50)), (135, 130, 80), cover(noise(dice, shape, 90), 2))
    picture = grass * (1 + 0.1 * noise(dice, shape, 3))[..., None]
    picture *= shadow(dice, labels > 0, radius, 0.5)
    for one in bodies:
        paint(picture, one, near_color(dice, (225, 220, 205), 5) * one.rounding()[0])
    return Case(snapshot(dice, picture, 0.2), labels)


def pores(dice):
    """Dark pores of many sizes in polished metal, which has scratches."""
    shape, radius = any_shape(dice, 400, 640), between(dice, 5, 14)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.02, 0.15)),
        lambda at: body(dice, shape, at, radius * between(dice, 0.5, 1.8), dice.uniform(1, 1.5),
                        0.12), 0, 0, margin(shape, 0.01))
    scratches = cover(noise(dice, shape, 2, 60) - 1.8, 0.6)
    picture = plain(shape, 175) + (8 * noise(dice, shape, 25) - 45 * scratches)[..., None]
    for one in bodies:
        paint(picture, one, dice.uniform(25, 85), 2)
    return Case(camera(dice, picture[..., 0], dice.uniform(0, 0.4), 0.7, 5), labels)


def boats(dice):
    """Pointed hulls with a darker deck, on rippled water."""
    shape, radius = any_shape(dice, 480, 760), between(dice, 6, 14)
    bodies, labels = strew(
        dice, shape, between(dice, 5, 50),
        lambda at: drawn(dice, shape, at, radius * between(dice, 0.7, 1.3), 3.6,
                         lambda u, v: oblong(u, v, 3, 1 - np.maximum(u, 0)**2 / 9)), 0, 0,
        margin(shape, 0.03))
    picture = near_color(dice, (35, 80, 105)) * (
        1 + 0.12 * noise(dice, shape, 2.5, 4) + 0.1 * noise(dice, shape, 120))[..., None]
    for one in bodies:
        deck = cover(np.minimum(one.depth - 0.35 * one.radius, -one.along * one.radius))
        paint(picture, one, mix(near_color(dice, (230, 230, 228), 6),
                                any_of(dice, [(170, 135, 95), (60, 80, 130), (190, 190, 190)]),
                                deck))
    return Case(snapshot(dice, picture, 0.2), labels)


def kites(dice):
    """One striped kite before a sky with clouds."""
    shape = any_shape(dice, 400, 640)
    kite = drawn(dice, shape, np.array(shape) * dice.uniform(0.4, 0.6, 2),
                 min(shape) * dice.uniform(0.1, 0.2), 2,
                 lambda u, v: 0.8 * (1 - abs(v) - np.maximum(u / 1.8, -u)))
    clouds = cover(noise(dice, shape, 120, 2) + 0.3 * noise(dice, shape, 20) - 0.3, 1.2)
    picture = mix(plain(shape, near_color(dice, (110, 160, 220))), (240, 240, 243), clouds)
    first, second = (np.array(any_of(dice, PILL_COLORS[1:6]), float) for _ in "ab")
    paint(picture, kite, mix(first, 0.7 * second, cover(np.sin(5 * kite.along), 0.2)))
    return Case(snapshot(dice, picture, 0.15), mask_of(shape, [kite]))
