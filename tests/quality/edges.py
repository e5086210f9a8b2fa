"""Generated art for the soft edge. The truth is the art as a transparent layer: on the paper it is
the picture, and on any other color it is what filling or cutting out should give."""

import numpy as np
from case import INK_ONLY, Case
from pens import Sheet, curve, loop, wander, writing
from photos import as_jpeg
from scenery import (any_of, as_bytes, between, blur, cover, from_middle, mix, near_color, noise,
                     plain)
from scipy import ndimage

SHAPE = 300, 400
WHITE = 255, 255, 255
INKS_AND_PAPERS = [((0, 0, 0), WHITE), ((30, 60, 170), WHITE), ((70, 40, 20), (240, 228, 195)),
                   ((110, 110, 110), (245, 245, 240))]
COLORS = [(20, 20, 20), (200, 30, 30), (30, 60, 170), (20, 120, 60), (120, 40, 150)]
SCANS = {"clean": lambda dice, page: as_bytes(page),
         "grain": lambda dice, page: as_bytes(page + dice.normal(0, 2.5, page.shape)),
         "JPEG": lambda dice, page: as_jpeg(page)}


def layer_of(color, alpha):
    return as_bytes(np.dstack([plain(alpha.shape, color), 255 * alpha]))


def over(layer, ground):
    return mix(np.asarray(ground, float), layer[..., :3], layer[..., 3] / 255)


def click_each(areas):
    """A seed at the deepest point of each piece."""
    pieces, count = ndimage.label(areas)
    seeds = np.zeros(areas.shape, bool)
    for place in ndimage.maximum_position(ndimage.distance_transform_edt(areas), pieces,
                                          range(1, count + 1)):
        seeds[place] = True
    return seeds


def line_art(dice, layer, paper, scan="clean"):
    """All between the lines is filled or erased. Pixels within 2 px of a line are judged."""
    clear = layer[..., 3] == 0
    return Case(SCANS[scan](dice, over(layer, paper)), layer,
                ndimage.distance_transform_edt(clear) <= 2, click_each(clear), paper=paper,
                arguments=INK_ONLY)


def solid_art(dice, layer, paper, scan="clean"):
    """Only what lies round the art is filled or erased."""
    outside = ~ndimage.binary_fill_holes(layer[..., 3] > 0)
    return Case(SCANS[scan](dice, over(layer, paper)), layer,
                (ndimage.distance_transform_edt(outside) <= 2)
                & (ndimage.distance_transform_edt(layer[..., 3] == 255) <= 5), click_each(outside))


def doodle(dice, width, count=7):
    """Loops that hide each other, and a few loose strokes, in a pen whose width drifts."""
    sheet = Sheet(SHAPE)
    for at in dice.uniform((30, 30), (370, 270), (count, 2)):
        outline = loop(dice, at, between(dice, 18, 60), dice.uniform(1, 2), 0.12)
        sheet.fill(outline, 0)
        for points in outline, curve(dice, at, 60):
            sheet.stroke(points, width * np.exp(0.15 * wander(dice, len(points), 30)))
    return sheet.read()


def in_one_ink(dice, scan):
    ink, paper = any_of(dice, INKS_AND_PAPERS)
    return line_art(dice, layer_of(ink, doodle(dice, between(dice, 1.8, 9))), paper, scan)


def pen(dice):
    """One ink on flat paper."""
    return in_one_ink(dice, "clean")


def grain(dice):
    """The same, scanned."""
    return in_one_ink(dice, "grain")


def jpeg(dice):
    """The same, saved as a JPEG."""
    return in_one_ink(dice, "JPEG")


def inks(dice):
    """Lines and writing in several inks, which cross."""
    color, alpha = np.zeros((*SHAPE, 3)), np.zeros(SHAPE)
    for i, ink in enumerate(dice.permutation(COLORS)[:dice.integers(2, 6)]):
        own = (doodle(dice, between(dice, 2, 6), 2) if i else
               writing(dice, SHAPE, between(dice, 10, 24), 2, True) * (from_middle(SHAPE)[0] < 0))
        color, alpha = mix(color, ink, own), alpha + own * (1 - alpha)
    return line_art(dice, layer_of(color / np.maximum(alpha, 1e-9)[..., None], alpha), WHITE,
                    any_of(dice, ["clean", "clean", "grain"]))


def hairlines(dice):
    """Gray or black lines of about a pixel, which seldom reach their ink's full strength."""
    return line_art(dice, layer_of([any_of(dice, [0, 90, 150])] * 3,
                                   doodle(dice, dice.uniform(0.8, 1.4))), WHITE)


def brushes(dice):
    """A soft brush, on paper or on a transparent layer."""
    alpha = np.clip(1.3 * blur(doodle(dice, between(dice, 5, 14), 3), between(dice, 1.2, 6)), 0, 1)
    ink, paper = any_of(dice, INKS_AND_PAPERS[:3])
    case = line_art(dice, layer_of(ink, alpha), paper)
    if dice.random() < 0.3:
        case.pixels = case.truth
    return case


def pencil(dice):
    """Grainy graphite, which is thin black: outlines, and patches of hatching."""
    y, x = from_middle(SHAPE)
    hatching = (cover(noise(dice, SHAPE, 45) - 1, 0.5) * dice.uniform(0.15, 0.55)
                * cover(np.sin((x + y) / dice.uniform(0.9, 2)), 1.5))
    lines = blur(doodle(dice, between(dice, 2, 5), 5), 0.8) * dice.uniform(0.45, 0.85)
    alpha = np.maximum(lines, hatching) * (1 + dice.uniform(0.1, 0.3) * noise(dice, SHAPE, 1.6))
    return line_art(dice, layer_of((0, 0, 0), np.clip(alpha, 0, 1)),
                    any_of(dice, [WHITE, (245, 242, 235)]), any_of(dice, list(SCANS)))


def any_depth(dice):
    """How deep each pixel lies in a few overlapping shapes."""
    sheet = Sheet(SHAPE)
    for at in dice.uniform((90, 90), (310, 210), (3, 2)):
        sheet.fill(loop(dice, at, between(dice, 25, 50), dice.uniform(1, 1.5)))
    alpha = sheet.read()
    return alpha - 0.5 + sum(way * np.maximum(ndimage.distance_transform_edt(alpha == end) - 0.5, 0)
                             for way, end in ((1, 1), (-1, 0)))


def any_paints(dice):
    one, other = (near_color(dice, any_of(dice, COLORS), 20) for _ in "ab")
    return mix(one, other, cover(noise(dice, SHAPE, 50), 2)) * (
        1 + 0.06 * noise(dice, SHAPE, 3))[..., None]


def washes(dice):
    """A painting, whose thin wash runs out over its dark outline."""
    depth, paints = any_depth(dice), any_paints(dice)
    reach = between(dice, 3, 10) * np.exp(0.4 * noise(dice, SHAPE, 20))
    wash = dice.uniform(0.15, 0.45) * np.clip(1 + depth / reach, 0, 1)
    color = mix(paints, paints * 0.3, cover(1.5 - abs(depth - 1)))
    return solid_art(dice, layer_of(color, np.maximum(cover(depth), wash)), WHITE,
                     any_of(dice, ["clean", "JPEG"]))


def blurs(dice):
    """Things with no outline, as a lens gives them, on any backdrop."""
    alpha = blur(cover(any_depth(dice)), any_of(dice, [0, 0.8, 1.5, 3]))
    color, paper = any_of(dice, [(any_paints(dice), WHITE), (any_paints(dice), (240, 225, 170)),
                                 ((250, 250, 240), (40, 60, 130))])
    return solid_art(dice, layer_of(color, alpha), paper, any_of(dice, list(SCANS)))


def holes(dice):
    """Solid shapes with soft holes and faint specks, of which no trace should be left."""
    depth, softness = any_depth(dice), any_of(dice, [0, 0, 1, 2.5])
    ink, paper = any_of(dice, INKS_AND_PAPERS)
    gaps = cover(noise(dice, SHAPE, between(dice, 6, 20)) - 1, 0.2) * cover(depth - 12)
    gaps *= np.clip(0.9 + 0.5 * noise(dice, SHAPE, 30), 0.2, 1)
    picture = over(layer_of(ink, blur(cover(depth) - gaps, softness)), paper)
    return Case(SCANS[any_of(dice, list(SCANS))](dice, picture),
                layer_of(ink, blur(cover(depth), softness)), depth > 0, paper=paper)


def sprites(dice):
    """Pixel art: a shade and an outline round a flat middle, which alone is to be filled."""
    y, x = np.indices((96, 128))
    depth = dice.uniform(5, 12) - np.hypot(x % 32 - 16, y % 32 - 16)
    middle = dice.uniform(90, 230, 3)
    extra = dice.integers(0, 256, (any_of(dice, [1, 4, 30]), 3))
    color = np.select([depth[..., None] > -1, depth[..., None] > -2], [middle * 0.6, (30, 20, 40)],
                      extra[(x // 4 + 7 * (y // 4)) % len(extra)])
    layer = layer_of(color, depth <= 0)
    return Case(as_bytes(over(layer, middle)), layer, abs(depth) < 3, click_each(depth > 0))
