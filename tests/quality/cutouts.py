"""Generated pictures to cut out. The truth is the mask of what should stay."""

import numpy as np
from case import INK_ONLY, Case
from pens import Sheet, broken, curve, loop, wander, writing
from scenery import (any_of, any_shape, between, blur, body, camera, cover, from_middle, mix,
                     near_color, noise, paint, plain, shadow, snapshot, sprinkle, table_top)
from scipy import ndimage

CRAYONS = [(40, 40, 45), (50, 40, 130), (225, 90, 120), (60, 130, 200), (225, 120, 40),
           (225, 205, 50), (60, 140, 70)]


def mask_of(shape, bodies):
    mask = np.zeros(shape, bool)
    for one in bodies:
        mask[one.box] |= one.depth > 0
    return mask


def paint_domed(dice, picture, bodies, colors, gloss):
    """In the first color, with patches of the second."""
    patches = cover(noise(dice, picture.shape[:2], max(picture.shape) / 12) - 0.7, 0.3)
    for one in bodies:
        light, shine = one.rounding(gloss)
        paint(picture, one, mix(*np.array(colors, float), patches[one.box]) * light + shine)


def objects(dice):
    """A fruit or a toy animal on a table, before a wall. Both are covered in one cloth."""
    side = int(between(dice, 256, 400))
    shape, (y, x) = (side, side), from_middle((side, side))
    cloth = any_of(dice, [(50, 60, 150)] * 3 + [(50, 130, 70), (150, 145, 140)])
    cloth = near_color(dice, cloth, 6)
    top = cover(y - side * dice.uniform(-0.3, 0.3) - dice.uniform(0, 0.6) * x**2 / side, 3)
    picture = mix(plain(shape, cloth * dice.uniform(0.65, 0.9)),
                  cloth * dice.uniform(1, 1.3) + dice.uniform(0, 35), top)
    picture *= (1 + 0.03 * noise(dice, shape, 1.5) * top
                + 0.04 * noise(dice, shape[::-1], 25, 6).T)[..., None]

    def part(down, across, radius, *more, **options):
        return body(dice, shape, side * (0.5 + np.array([down, across])), side * radius, *more,
                    **options)

    if dice.random() < 0.4:
        bodies = [part(-0.3, 0, 0.012, 5, straight=True, turn=1.4),
                  part(0.02, 0, dice.uniform(0.2, 0.33), 1.1, 0.04)]
    else:
        bodies = [*(part(0.14, at, 0.02, 6, straight=True, turn=dice.normal(1.57, 0.15))
                    for at in (-0.17, -0.09, 0.1, 0.18)),
                  part(0, 0, 0.1, 2.3, 0.05, turn=0), part(-0.13, 0.22, 0.06, 1.8, 0.08, turn=-0.8)]
    truth = mask_of(shape, bodies)
    picture *= shadow(dice, truth & (top > 0.5), side / 25, dice.uniform(0.15, 0.45))
    skins = [(200, 70, 40), (190, 180, 70), (225, 220, 210), (110, 75, 45), (35, 30, 30),
             (70, 150, 120)]
    paint_domed(dice, picture, bodies, [any_of(dice, skins) for _ in "ab"], dice.uniform(0, 0.6))
    return Case(snapshot(dice, picture, 0.2), truth)


def cars(dice):
    """A glossy body, often gray or white, on a turntable with its shadow, before lettering."""
    width = int(between(dice, 480, 720))
    shape = (width * 2 // 3, width)
    y, x = (places / width for places in from_middle(shape))
    picture = mix(plain(shape, 232), near_color(dice, (182, 180, 176), 3),
                  cover((y + 0.03 - 0.25 * x**2) * width, 4))
    picture *= 1 - 0.2 * cover(1 - abs(np.hypot(x, 3.6 * (y - 0.13)) - 0.47) * width / 2)[..., None]
    sign = Sheet(shape)
    for i in range(7):
        corners = dice.integers(0, 3, (4, 2)) * (0.045, 0.05) + (0.02 + 0.14 * i, 0.09)
        sign.stroke(corners * width, width * (0.006 if i < 3 else 0.017))
    picture = mix(picture, (95, 95, 100), sign.read())

    long = dice.uniform(1.6, 3.8)

    def part(down, across, radius, length):
        return body(dice, shape, (shape[0] / 2 + down * width, width * (0.5 + across)),
                    radius * width, length, 0.02, straight=True, turn=0)

    wheels = [part(0.11, way * 0.05 * long, 0.048, 1) for way in (-1, 1)]
    shell = [part(-0.04, -0.02, 0.07, 0.7 * long), part(0.04, 0, 0.08, long)]
    truth = mask_of(shape, wheels + shell)
    picture *= 1 - 0.8 * blur(mask_of(shape, [part(0.14, 0, 0.025, 3.1 * long)]),
                              width / 70)[..., None]
    color = any_of(dice, [(235, 235, 235), (170, 175, 180), (35, 35, 40), (150, 25, 35),
                          (40, 50, 110)])
    paint_domed(dice, picture, shell, [color, np.multiply(color, 0.7) + 50], 0.5)
    paint(picture, part(-0.055, -0.02, 0.03, 1.3 * long), (45, 55, 60))
    for wheel in wheels:
        paint(picture, wheel, mix(np.full(3, 28.0), (160,) * 3, cover(wheel.depth - width / 55)))
    return Case(camera(dice, picture, 0.12, 0.6, 1, 88), truth)


def products(dice):
    """On pure white: a bag with an open handle, or a thing that is nearly white itself."""
    shape = any_shape(dice, 400, 640)
    side, middle = min(shape), np.array(shape) / 2
    color = any_of(dice, [(250, 250, 250), (240, 238, 232), (40, 40, 45), (160, 130, 90),
                          (225, 165, 175), (40, 100, 180)])
    bag = body(dice, shape, middle + (side / 10, 0), side * 0.22, dice.uniform(1, 1.5), 0.05, 4,
               turn=0)
    handle = Sheet(shape).stroke(loop(dice, middle[::-1] - (0, side / 8), side / 8, 1.9, 0.03,
                                      turn=1.57), side / 45).read() * (dice.random() < 0.6)
    truth = mask_of(shape, [bag]) | (handle > 0.5)
    picture = 255 * shadow(dice, truth, side / 30, any_of(dice, [0, 0, 0.15, 0.35]))
    picture = mix(picture, np.multiply(color, 0.8), handle)
    folds = 0.96 + 0.02 * noise(dice, bag.depth.shape, 9, 4)[..., None]
    paint(picture, bag, color * folds * bag.rounding()[0]**(0.2 if min(color) > 200 else 1))
    return Case(camera(dice, picture, 0, 0.5, 0, dice.uniform(75, 95)), truth)


def figure(dice, shape):
    """The outlines of a body with a head and limbs, back to front."""
    side, middle = min(shape), np.array(shape[::-1]) / 2
    parts = [loop(dice, middle + 0.22 * side * np.array([np.cos(turn), np.sin(turn)]), 0.04 * side,
                  3.3, turn=turn) for turn in dice.normal((0, 1.1, 2, 3.1), 0.15)]
    return [*parts, loop(dice, middle, 0.15 * side, 1.2),
            loop(dice, middle - (0, 0.24 * side), 0.1 * side)]


def sheet_of_paper(dice, shape):
    """Plain or ruled, and perhaps with the table showing beside it."""
    picture = plain(shape, dice.uniform((225, 215, 185), (250, 245, 235)))
    y, x = np.indices(shape, sparse=True)
    if dice.random() < 0.25:
        picture = mix(picture, (150, 175, 210), dice.uniform(0.15, 0.35) * cover(
            0.6 - abs((y + x / 60) % 24 - 12)))
    if dice.random() < 0.3:
        edge = np.minimum(x + y / 40, y - x / 50 + 8) - min(shape) * dice.uniform(0.04, 0.08)
        picture = mix(table_top(dice, shape) * 0.7, picture, cover(edge))
    sprinkle(dice, picture, dice.integers(12), 1.2, 90)
    return picture


def children(dice):
    """A photo of a figure in felt pen, perhaps colored in with crayon that misses in places."""
    shape = any_shape(dice, 300, 640)
    picture, truth = sheet_of_paper(dice, shape), np.zeros(shape, bool)
    pen, width = any_of(dice, CRAYONS[:4]), between(dice, 1.3, 6)
    tooth, is_colored = noise(dice, shape, 1.5, 3), dice.random() < 0.5
    for outline in figure(dice, shape):
        inside, line = Sheet(shape).fill(outline).read(), Sheet(shape)
        for stroke in broken(dice, outline, dice.integers(2), 3 + width):
            line.stroke(stroke, width)
        if is_colored:
            picture = mix(picture, any_of(dice, CRAYONS[2:]), inside * cover(tooth + 0.8, 3))
        picture = mix(picture, pen, line.read() * np.clip(0.85 + 0.1 * tooth, 0, 1))
        truth |= inside + line.read() > 0.5
    return Case(snapshot(dice, picture, 0.55), ndimage.binary_fill_holes(truth))


def outlines(dice):
    """A photo of a faint pencil outline, broken in a few places."""
    shape = any_shape(dice, 300, 700)
    side, line = min(shape), Sheet(shape)
    outline = loop(dice, np.array(shape[::-1]) / 2, side * 0.24, dice.uniform(1, 1.3), 0.15,
                   any_of(dice, [0, 0, 7]))
    for stroke in broken(dice, outline, dice.integers(1, 7), between(dice, 4, side / 35)):
        line.stroke(stroke, between(dice, 1.5, 3) * (1 + 0.15 * wander(dice, len(stroke), 20)))
    for _ in range(dice.integers(4)):
        line.stroke(curve(dice, outline.mean(axis=0), side / 8), 1.5)
    graphite = line.read() * dice.uniform(0.3, 0.6) * (1 + 0.2 * noise(dice, shape, 1.5))
    return Case(snapshot(dice, sheet_of_paper(dice, shape) * (1 - graphite[..., None]), 0.55),
                Sheet(shape).fill(outline).read() + line.read() > 0.5)


def written_page(dice, stains):
    """`stains` makes the share of the light that those take."""
    shape = int(between(dice, 260, 420)), int(between(dice, 480, 760))
    height, is_printed = between(dice, 8, 22), dice.random() < 0.4
    front, back = (writing(dice, shape, height, max(height * dice.uniform(0.1, 0.2), 1.4),
                           is_printed) for _ in "ab")
    paper = near_color(dice, any_of(dice, [(215, 170, 100), (205, 200, 180), (230, 215, 195),
                                           (190, 190, 190)]), 4)
    light = (1 + dice.uniform(0.005, 0.03) * noise(dice, shape, 2) + 0.02 * noise(dice, shape, 50)
             - any_of(dice, [0, 0.1, 0.2, 0.35]) * blur(back[:, ::-1], 1.5))
    picture = paper * light[..., None] * (1 - stains(shape)[..., None] * (0.85, 1, 1.15))
    fading = np.clip(dice.uniform(0.55, 1) + 0.12 * noise(dice, shape, 60), 0.3, 1)
    picture = mix(picture, near_color(dice, (45, 32, 25), 6), front * fading)
    return Case(camera(dice, picture, dice.uniform(0, 0.25), 0.6, 1.5), front > 0.4,
                arguments=INK_ONLY)


def ink(dice):
    """Old writing or print that fades, with spots, and the other side showing through."""
    return written_page(dice, lambda shape: dice.uniform(0, 0.35) * cover(
        noise(dice, shape, between(dice, 15, 70)) - 1.5, 1))


def stains(dice):
    """The same under a stain over half the page, or beside a dark edge or fold."""
    def stain(shape):
        y, x = from_middle(shape)
        if dice.random() < 0.6:
            return dice.uniform(0.25, 0.55) * cover(x + y / 3 + 25 * noise(dice, shape, 60),
                                                    between(dice, 3, 40))
        return 0.75 * cover(14 - abs(x + 0 * y - any_of(dice, [0, shape[1] / 2])), 14)

    return written_page(dice, stain)
