"""Generated pictures of more that people count and cut out, for which there is no real set."""

import numpy as np
from case import Case
from cutouts import mask_of
from scenery import (Body, any_of, any_shape, between, blur, body, camera, cover, mix, near_color,
                     noise, paint, plain, shadow, snapshot, sprinkle, strew, table_top)
from things import PILL_COLORS, how_many, margin


def drawn(dice, shape, at, radius, reach, depth_at):
    """A body at any angle. depth_at(along, across) gives its depth, all in radii."""
    frame = body(dice, shape, at, radius, reach)
    if not frame:
        return None
    y, x = ((places - middle) / radius for places, middle in zip(np.ogrid[frame.box], at))
    turn = dice.uniform(0, 7)
    along, across = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
    return Body(frame.box, radius * depth_at(along, across), along, radius)


def oblong(along, across, length, width):
    return np.minimum(length - abs(along), width - abs(across))


def grains(dice):
    """Rice or beans: small and long, some touching, in uneven light."""
    shape, radius = any_shape(dice, 420, 700), between(dice, 3, 8)
    length, color, ground = any_of(dice, [(3.2, (235, 230, 215), (40, 40, 45)),
                                          (3.2, (230, 225, 210), (50, 80, 140)),
                                          (1.8, (110, 35, 35), (225, 220, 210)),
                                          (1.5, (85, 55, 35), (185, 150, 110))])
    bodies, labels = strew(
        dice, shape, min(how_many(shape, radius, between(dice, 0.03, 0.2)) / length, 400),
        lambda at: body(dice, shape, at, radius * dice.uniform(0.85, 1.15), length, 0.03), 0.01,
        dice.uniform(0, 0.2), margin(shape, 0.03))
    picture = near_color(dice, ground, 6) * shadow(dice, labels > 0, radius / 2, 0.3)
    for one in bodies:
        light, shine = one.rounding(0.15)
        paint(picture, one, near_color(dice, color, 5) * light * dice.uniform(0.8, 1.05) + shine)
    return Case(snapshot(dice, picture, 0.6), labels)


def screws(dice):
    """Screws, washers or nuts of shiny metal, on any table."""
    shape, radius = any_shape(dice, 480, 760), between(dice, 9, 18)
    long = dice.uniform(2, 3.5)
    parts = [lambda u, v: np.maximum(oblong(u, v, long, 0.45 + 0.05 * np.sin(14 * u)),
                                     oblong(u - long, v, 0.35, 1)),
             lambda u, v: 0.4 - abs(np.hypot(u, v) - 1),
             lambda u, v: np.minimum.reduce([np.hypot(u, v) - 0.6, 1.2 - abs(u),
                                             1.2 - abs(u) / 2 - 0.866 * abs(v)])]
    parts = any_of(dice, [parts[:1], parts[:1], parts[1:2], parts[2:], parts])
    bodies, labels = strew(dice, shape, between(dice, 5, 45),
                           lambda at: drawn(dice, shape, at, radius, 4.5, any_of(dice, parts)), 0,
                           0, margin(shape, 0.04))
    picture = table_top(dice, shape) * shadow(dice, labels > 0, radius / 4, 0.4)
    metal = any_of(dice, [(60, 60, 62), (110, 112, 115), (190, 160, 70)] if picture.mean() > 110
                   else [(200, 200, 205), (200, 170, 80)])
    glints = 1 + 0.2 * noise(dice, shape, radius / 2)
    for one in bodies:
        paint(picture, one, metal * glints[one.box][..., None])
    return Case(snapshot(dice, picture), labels)


def leaves(dice):
    """A few, lobed or pointed, with veins and a stalk, on a sheet."""
    shape, count = any_shape(dice, 480, 760), int(between(dice, 2, 16))
    radius, lobes = min(shape) * 0.16 / count**0.45, any_of(dice, [0, 0, 0.12, 0.22])

    def leaf(u, v):
        blade = (1 + lobes * np.cos(5 * np.arctan2(v, u)) - np.hypot(u, v) if lobes
                 else 0.7 - 0.25 * u**2 - abs(v))
        return np.maximum(blade, oblong(u + 1.2, v, 0.9, 0.05))

    bodies, labels = strew(
        dice, shape, count,
        lambda at: drawn(dice, shape, at, radius * between(dice, 0.65, 1.3), 2.3, leaf), 0, 0,
        margin(shape, 0.03))
    picture = near_color(dice, (232, 230, 225), 4) * shadow(dice, labels > 0, radius / 10, 0.3)
    sprinkle(dice, picture, dice.integers(15), 1.5, 80)
    veins = cover(0.12 - abs(noise(dice, shape, radius / 2)), 0.2)
    for one in bodies:
        color = near_color(dice, any_of(dice, [(60, 110, 45)] * 3 + [(190, 170, 60)]))
        paint(picture, one, mix(color, color + 45, veins[one.box]))
    return Case(snapshot(dice, picture, 0.3), labels)


def bubbles(dice):
    """Bubbles, droplets or yeast: a dark ring round a middle that is as light as the ground."""
    shape, radius = any_shape(dice, 400, 600), between(dice, 8, 26)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.04, 0.35)),
        lambda at: body(dice, shape, at, radius * between(dice, 0.6, 1.4), dice.uniform(1, 1.15)),
        0.01, dice.uniform(0, 0.5), margin(shape, 0.01))
    ground, dark, wall = dice.uniform(130, 210), dice.uniform(0.3, 0.7), dice.uniform(0.1, 0.3)
    picture, middle = plain(shape, ground), dice.uniform(0.95, 1.15)
    for one in bodies:
        paint(picture, one, ground * (dark + (middle - dark) * cover(
            one.depth - 1 - wall * one.radius, 3))[..., None])
    return Case(camera(dice, picture[..., 0], dice.uniform(0, 0.3), 0.8, 3), labels)


def stamps(dice):
    """Stamps, cards or toy bricks: oblongs of many colors, some with a picture on them."""
    shape, count = any_shape(dice, 480, 760), int(between(dice, 3, 30))
    radius, is_printed = min(shape) * 0.17 / count**0.5, dice.random() < 0.6
    bodies, labels = strew(
        dice, shape, count,
        lambda at: drawn(dice, shape, at, radius * dice.uniform(0.8, 1.15), 2.3,
                         lambda u, v, length=dice.uniform(1, 1.8): oblong(u, v, length, 1)), 0, 0,
        margin(shape, 0.03))
    picture = plain(shape, any_of(dice, [25, 245, (60, 110, 80)]))
    picture *= shadow(dice, labels > 0, 3, 0.3)
    design = cover(noise(dice, shape, radius / 2), 0.3)
    for one in bodies:
        first, second = (np.array(any_of(dice, PILL_COLORS[1:7]), float) for _ in "ab")
        paint(picture, one, mix(first, 0.5 * second + 40, is_printed * design[one.box] * cover(
            one.depth - one.radius / 6)))
    return Case(snapshot(dice, picture, 0.2), labels)


def logs(dice):
    """The ends of stacked logs, which fill the picture, with darkness between them."""
    shape, radius = any_shape(dice, 400, 600), between(dice, 14, 32)
    bodies, labels = strew(
        dice, shape, 4 * how_many(shape, radius, 1),
        lambda at: body(dice, shape, at, radius * between(dice, 0.65, 1.25), 1.05, 0.03), 0.02, 0.8)
    picture = (45, 35, 28) * (1 + 0.3 * noise(dice, shape, 8))[..., None]
    stains = noise(dice, shape, radius)
    for one in bodies:
        tone = (dice.uniform(0.7, 1.1) + 0.05 * np.sin(one.depth * 1.5) + 0.06 * stains[one.box]
                - 0.4 * cover(2 - one.depth))
        paint(picture, one, near_color(dice, (215, 175, 120), 6) * tone[..., None])
    return Case(snapshot(dice, picture), labels)


def flowers(dice):
    """One bloom, before leaves that are out of focus."""
    shape = any_shape(dice, 400, 640)
    petals, radius = dice.integers(5, 13), min(shape) * dice.uniform(0.2, 0.33)
    bloom = drawn(dice, shape, np.array(shape) * dice.uniform(0.45, 0.55, 2), radius, 1.3,
                  lambda u, v: 0.7 + 0.35 * abs(np.cos(petals / 2 * np.arctan2(v, u)))
                  - np.hypot(u, v))
    picture = blur(mix(np.array((25., 45, 20)), (110, 150, 70), cover(noise(dice, shape, 35), 1.5)),
                   dice.uniform(1, 6))
    color = np.array(any_of(dice, [(240, 240, 235), (235, 200, 30), (200, 40, 60), (150, 90, 200)]))
    paint(picture, bloom, mix(color * (0.9 + 0.06 * noise(dice, bloom.depth.shape, 9))[..., None],
                              (150, 100, 20), cover(bloom.depth - 0.65 * radius, 6)))
    return Case(snapshot(dice, picture, 0.2), mask_of(shape, [bloom]))


def toys(dice):
    """A thing of several colors with its shadow, on any table."""
    shape = any_shape(dice, 400, 640)
    side, middle = min(shape), np.array(shape) / 2
    bodies = [body(dice, shape, middle + side * dice.uniform(-0.1, 0.1, 2),
                   side * dice.uniform(0.07, 0.12), dice.uniform(1.2, 2.2), straight=True)
              for _ in range(3)] + [body(dice, shape, middle, side * 0.13)]
    truth = mask_of(shape, bodies)
    picture = table_top(dice, shape) * shadow(dice, truth, side / 30, dice.uniform(0.2, 0.5))
    for one in bodies:
        light, shine = one.rounding(0.3)
        paint(picture, one, any_of(dice, PILL_COLORS[1:6]) * light + shine)
    return Case(snapshot(dice, picture), truth)
