"""Generated pictures of things to count. The truth is their labels."""

import numpy as np
from case import Case
from scenery import (any_of, any_shape, as_bytes, between, blur, body, camera, cover, from_middle,
                     mix, near_color, noise, paint, plain, shadow, snapshot, sprinkle, strew,
                     table_top)

PILL_COLORS = [(245, 245, 240), (240, 200, 40), (240, 130, 30), (110, 150, 50), (170, 30, 40),
               (60, 110, 190), (235, 170, 170), (50, 55, 35)]


def how_many(shape, radius, share):
    """The number of discs that cover `share` of the picture."""
    return max(share * shape[0] * shape[1] / (np.pi * radius**2), 2)


def margin(shape, share):
    y, x = from_middle(shape)
    return (abs(y) < shape[0] * (0.5 - share)) & (abs(x) < shape[1] * (0.5 - share))


def nuclei(dice):
    """Glowing on black: few or crowded, dim beside bright, mottled, and out of focus."""
    shape, radius = any_shape(dice, 256, 420), between(dice, 3.5, 20)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius * 1.2, between(dice, 0.015, 0.3)),
        lambda at: body(dice, shape, at, radius * between(dice, 0.55, 1.3), dice.uniform(1, 1.8),
                        0.08), 0.2, dice.uniform(0.1, 0.7))
    glow, usual, spread = np.zeros(shape), between(dice, 18, 170), dice.uniform(0.15, 0.7)
    for one in bodies:
        glow[one.box] = np.maximum(glow[one.box], usual * dice.lognormal(0, spread) * cover(
            one.depth) * (0.7 + 0.3 * np.clip(one.depth / one.radius, 0, 1)))
    glow *= 1 + dice.uniform(0.03, 0.2) * noise(dice, shape, radius / 3)
    glow += dice.uniform(0, 0.5) * blur(glow, 1.5 * radius) + dice.uniform(3, 20)
    return Case(camera(dice, glow, dice.uniform(0, 0.4), dice.uniform(0.6, 1.6),
                       dice.uniform(0.5, 2.5)), labels)


def stained(dice):
    """Purple nuclei, round or long, in tissue that has a pattern of its own."""
    shape, radius, length = (256, 320), between(dice, 4, 11), any_of(dice, [1.2, 1.4, 1.6, 3.5])
    is_pale, turn = dice.random() < 0.5, dice.uniform(0, 3)
    picture = plain(shape, near_color(dice, (220, 222, 220) if is_pale else (185, 160, 215), 4))
    picture = mix(picture, (195, 185, 195) if is_pale else (160, 120, 205),
                  dice.uniform(0.3, 1) * np.clip(noise(dice, shape, radius, length), 0, 1))
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.04, 0.5)) / length,
        lambda at: body(dice, shape, at, radius * between(dice, 0.7, 1.5),
                        dice.uniform(1, length) if length < 2 else length, 0.1,
                        turn=turn + dice.normal(0, 0.2) if length > 2 else None),
        0.25, dice.uniform(0.2, 0.8))
    picture = mix(picture, (170, 120, 195), dice.uniform(0, 1) * np.clip(
        2 * blur(labels > 0, radius / 2) * (1 + 0.5 * noise(dice, shape, 4 * radius)), 0, 1))
    mottle = noise(dice, shape, 2.5)
    for one in bodies:
        paint(picture, one, near_color(dice, (85, 30, 140)), 1.5, np.clip(
            dice.uniform(0.5, 1) + 0.12 * mottle[one.box], 0, 1))
    return Case(camera(dice, picture, 0.05, 0.9, 1.5), labels)


def seeds(dice):
    """Hundreds on a scanner with its lid open, spotted and touching, among chaff."""
    shape, radius = any_shape(dice, 480, 700), between(dice, 7, 13)
    picture = plain(shape, dice.uniform(2, 14))
    if dice.random() < 0.5:
        picture[~margin(shape, 0.012)] = dice.uniform(30, 70)
    sprinkle(dice, picture, between(dice, 5, 120), 1.8, (170, 150, 120))
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.08, 0.4)),
        lambda at: body(dice, shape, at, radius * dice.uniform(0.85, 1.1), dice.uniform(1, 1.25),
                        0.04), 0.02, dice.uniform(0, 0.7), margin(shape, 0.03))
    color, spots = any_of(dice, [(215, 190, 145), (190, 115, 75)]), noise(dice, shape, radius / 2)
    for one in bodies:
        paint(picture, one, one.rounding()[0] * mix(
            near_color(dice, color, 6) * dice.uniform(0.8, 1.1), (90, 45, 40),
            np.clip(spots[one.box] - 1, 0, 1)))
    return Case(camera(dice, picture, 0.05, 0.6, 1.5, 90), labels)


def plates(dice):
    """Colonies in a dish that has a rim and pen marks, on a light box or on a dark table."""
    side = int(between(dice, 480, 700))
    shape, radius = (side, side), between(dice, 2.5, 7)
    y, x = from_middle(shape)
    inside, angle = side * dice.uniform(0.4, 0.48) - np.hypot(x, y), np.arctan2(y, x)
    agar = near_color(dice, (140, 140, 120), 8) * dice.uniform(0.9, 1.45)
    picture = mix(plain(shape, any_of(dice, [agar * (0.9, 0.97, 1.05)] * 3 + [35])), agar,
                  cover(inside))
    for at, dark in (0, 0.5), (side / 50, 0.25):
        picture *= 1 - (cover(side / 300 - abs(inside - at)) * dark * dice.uniform(0.5, 1)
                        * (1 + 0.5 * np.sin(3 * angle + dice.uniform(0, 7))))[..., None]
    picture = mix(picture, (30, 70, 130), cover(side / 90 - abs(inside - 6)) * (
        abs(angle - dice.uniform(-3, 3)) < 0.12) * (noise(dice, shape, 4) > 0))
    bodies, labels = strew(
        dice, shape, min(between(dice, 15, 600), how_many(shape, radius, 0.12)),
        lambda at: body(dice, shape, at, radius * dice.uniform(0.75, 1.2)), 0.15, 0.08,
        inside > side / 25)
    color = agar * any_of(dice, [(0.75, 0.55, 0.2), (0.56, 0.56, 0.56)])
    for one in bodies:
        paint(picture, one, color, 2)
    picture *= 1 + dice.uniform(0, 0.04) * np.sin(y / side * 100)[..., None]
    return Case(snapshot(dice, picture, 0.3), labels)


def coins(dice):
    """A few large ones of several metals, embossed, on any table or on a sheet."""
    shape, count = any_shape(dice, 480, 800), int(between(dice, 1, 26))
    radius = min(shape) * dice.uniform(0.12, 0.3) / count**0.42
    picture = table_top(dice, shape)
    if dice.random() < 0.2:
        picture[margin(shape, dice.uniform(0.05, 0.2))] = near_color(dice, (225, 222, 215), 4)
    sprinkle(dice, picture, dice.integers(30), 1.5, any_of(dice, [40, 220]))
    bodies, labels = strew(
        dice, shape, count, lambda at: body(dice, shape, at, radius * dice.uniform(0.75, 1.15)),
        0.003, any_of(dice, [0, 0.3, 0.95]), margin(shape, 0.06))
    picture *= shadow(dice, labels > 0, radius * dice.uniform(0.04, 0.15), dice.uniform(0.2, 0.6))
    relief = np.tanh(2 * noise(dice, shape, radius / 7))
    for one in bodies:
        rim, core = any_of(dice, [[(185, 110, 70)] * 2, [(195, 165, 90)] * 2,
                                  [(170, 170, 165), (190, 160, 90)]])
        metal = mix(np.array(rim, float), core, cover(one.depth - 0.3 * one.radius))
        light = (1 + 0.12 * relief[one.box] + dice.uniform(0, 0.25) * one.along
                 - 0.3 * cover(1 - abs(one.depth - 0.08 * one.radius)))
        paint(picture, one, metal * dice.uniform(0.55, 1.2) * light[..., None])
    return Case(snapshot(dice, picture), labels)


def pills(dice):
    """Glossy tablets, or capsules of two colors, with shadows on a colored backdrop."""
    shape, count = any_shape(dice, 420, 700), between(dice, 8, 100)
    length, corners = any_of(dice, [(1, 0), (1, 0), (1, 5), (1.4, 4), (2.2, 0), (2.8, 0)])
    radius = np.sqrt(dice.uniform(0.08, 0.2) * shape[0] * shape[1] / count / np.pi / length**1.2)
    ground, color, other = (near_color(dice, PILL_COLORS[i], 6) for i in dice.permutation(8)[:3])
    ground = ground * dice.uniform(0.4, 0.95) if dice.random() < 0.7 else np.full(3, 225.0)
    other = other if length > 2 and dice.random() < 0.5 else color
    bodies, labels = strew(
        dice, shape, count,
        lambda at: body(dice, shape, at, radius, length, corners=corners, straight=length > 2),
        0, dice.uniform(0, 0.2), margin(shape, 0.05))
    picture = ground * shadow(dice, labels > 0, radius * dice.uniform(0.2, 0.6),
                              dice.uniform(0.25, 0.65))
    gloss = dice.uniform(0, 0.6)
    for one in bodies:
        light, shine = one.rounding(gloss)
        paint(picture, one, mix(color, other, cover(one.along * radius)) * light + shine)
    return Case(snapshot(dice, picture, 0.25), labels)


def particles(dice):
    """Under an electron microscope: gray, very grainy, often packed or hollow, with a scale bar."""
    shape, radius = any_shape(dice, 400, 560), between(dice, 9, 50)
    length, spread = any_of(dice, [1, 1, 1.3, 3]), dice.uniform(1.05, 1.6)
    radius /= np.sqrt(length)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.05, 0.7)) / length,
        lambda at: body(dice, shape, at, radius * between(dice, 1 / spread, spread), length, 0.03,
                        straight=length > 2), 0.02, dice.uniform(0.2, 0.9))
    ground, level, hollow = any_of(dice, [(200, 70, 0), (190, 95, 0), (165, 85, 0.6),
                                          (55, 150, 0.5)])
    picture, mottle = plain(shape, ground), noise(dice, shape, radius / 2)
    for one in bodies:
        middle = np.clip(one.depth / one.radius * 3, 0, 1)
        paint(picture, one, (level + dice.normal(0, 15) + 8 * mottle[one.box]
                             + hollow * (ground - level) * middle)[..., None])
    picture[-26:-20, 15:shape[1] // 4] = 255 * (ground < 100)
    return Case(camera(dice, picture[..., 0] + dice.uniform(2, 10) * noise(dice, shape, 1.5),
                       dice.uniform(0, 0.3), 0.7, dice.uniform(2, 8)), labels)


def blood(dice):
    """Pale cells with paler middles, which cover more of the picture than the plasma does."""
    shape, radius = (360, 480), between(dice, 20, 36)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, dice.uniform(0.4, 0.8)),
        lambda at: body(dice, shape, at, radius * dice.uniform(0.85, 1.1), dice.uniform(1, 1.2),
                        0.04), 0.18, 0.5)
    picture = plain(shape, near_color(dice, (202, 205, 195), 3))
    for one in bodies[1:]:
        paint(picture, one, near_color(dice, (178, 140, 145), 3), 3,
              1 - dice.uniform(0.1, 0.7) * np.clip(2.2 * one.depth / one.radius - 1, 0, 1))
    paint(picture, bodies[0], mix(np.array((160., 145, 205)), (100, 70, 200), cover(
        noise(dice, bodies[0].depth.shape, 12))), 3)
    return Case(camera(dice, picture, 0.12, 1.2, 1.5, 80), labels)


def trays(dice):
    """Sweets or beads of several colors, in a tray with a raised edge on a table."""
    shape, radius = any_shape(dice, 420, 640), between(dice, 8, 22)
    picture, edge = table_top(dice, shape), dice.uniform(0.04, 0.14)
    picture *= shadow(dice, margin(shape, edge), 6, 0.4)
    tray = near_color(dice, any_of(dice, [(230, 230, 225), (150, 155, 160), (40, 40, 45)]), 4)
    picture[margin(shape, edge)] = tray * 0.8
    picture[margin(shape, edge + 0.025)] = tray
    bodies, labels = strew(
        dice, shape, how_many(shape, radius, between(dice, 0.03, 0.2)),
        lambda at: body(dice, shape, at, radius * dice.uniform(0.8, 1.1), dice.uniform(1, 1.5)),
        0.01, 0.3, margin(shape, edge + 0.04))
    picture *= shadow(dice, labels > 0, radius / 4, 0.35)
    for one in bodies:
        light, shine = one.rounding(0.5)
        paint(picture, one, any_of(dice, PILL_COLORS[1:7]) * light + shine)
    return Case(snapshot(dice, picture), labels)


def crowds(dice):
    """Thousands of small things on a large picture."""
    step, radius = int(dice.uniform(26, 36)), dice.uniform(7, 10)
    across = int(dice.uniform(2400, 3100) / step)
    y, x = from_middle((step, step))
    shifts = dice.uniform(-2, 2, (2, 16, 1, 1))
    tiles = radius - np.hypot(y - shifts[0], x - shifts[1])
    depth = tiles[dice.integers(16, size=(across, across))].swapaxes(1, 2)
    depth = depth.reshape(across * step, -1)
    labels = np.arange(1, across**2 + 1).reshape(across, -1).repeat(step, 0).repeat(step, 1)
    ground, level = dice.permutation([dice.uniform(20, 90), dice.uniform(170, 240)])
    return Case(as_bytes(ground + (level - ground) * cover(depth, 2)
                         + dice.normal(0, any_of(dice, [0, 2]), depth.shape)),
                np.int32(labels * (depth > 0)))


def shapes(dice):
    """Masks and diagrams with no grain: sharp or blurred, in one tone or several, or in 16 bits
    that use a sliver of their range."""
    shape, radius = any_shape(dice, 200, 500), between(dice, 5, 30)
    bodies, labels = strew(
        dice, shape, how_many(shape, radius * 1.4, between(dice, 0.03, 0.25)),
        lambda at: body(dice, shape, at, radius * between(dice, 0.4, 1.6), dice.uniform(1, 2.5),
                        0.08, any_of(dice, [0, 3, 4])), 0, 0, margin(shape, 0.02))
    ground, *tones = any_of(dice, [(0, 255), (255, 0), (255, 0, 115, 190), (240, 120), (30, 140)])
    picture = plain(shape, ground)
    for one in bodies:
        paint(picture, one, any_of(dice, tones))
    levels = blur(picture[..., 0], any_of(dice, [0, 0, 1, 2.5]))
    return Case(np.uint16(200 + 6 * levels) if dice.random() < 0.2 else as_bytes(levels), labels)
