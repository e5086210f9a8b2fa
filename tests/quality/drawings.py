"""Generated line art to color, and the scribbles that a user would put on it. The truth is the
colors."""

from dataclasses import replace

import numpy as np
from case import Case
from edges import layer_of, over
from pens import Sheet, blade, broken, curve, loop, wander
from scenery import any_of, any_shape, as_bytes, between, cover, mix, plain, snapshot
from scipy import ndimage
from skimage.measure import label

LEAST_AREA, LEAST_DEPTH = 150, 3


def depth_of(mask):
    return ndimage.distance_transform_edt(np.pad(mask, 1))[1:-1, 1:-1]


def as_codes(colors):
    return colors[..., :3].astype(np.int32) @ (65536, 256, 1)


def page_to_color(lines, colors, wall=128):
    """An area is a piece of one color where the lines' alpha is under `wall`. It is judged if it is
    large and deep enough to be dabbed."""
    areas = label(np.where(lines[..., 3] >= wall, -1, as_codes(colors)), -1, connectivity=1)
    judged, sizes = np.zeros(areas.shape, np.int32), np.bincount(areas.ravel())
    count = 0
    for number, box in enumerate(ndimage.find_objects(areas), 1):
        if sizes[number] >= LEAST_AREA and depth_of(areas[box] == number).max() >= LEAST_DEPTH:
            judged[box][areas[box] == number] = count = count + 1
    return Case(lines, colors[..., :3], judged, wall=wall)


class Drawing:
    def __init__(self, dice, shape, width, pressure):
        """The pen's width drifts by the share `pressure`."""
        self.dice, self.shape, self.width, self.pressure = dice, shape, width, pressure
        self.lines, self.colors = Sheet(shape), plain(shape, 255).astype(np.uint8)

    def anywhere(self, margin):
        return self.dice.uniform(margin, 1 - margin, 2) * self.shape[::-1]

    def stroke(self, points, strength=1):
        width = self.width * np.exp(self.pressure * wander(self.dice, len(points), 25))
        taper = np.minimum(np.arange(len(points)), np.arange(len(points))[::-1]) / 6 + 0.45
        self.lines.stroke(points, width * np.minimum(taper, 1) if self.pressure else self.width,
                          strength)

    def color(self, outline):
        """With no line, it is a marking or a blush."""
        inside = Sheet(self.shape).fill(outline).read() > 0.5
        self.colors[inside] = self.dice.integers(1, 15, 3) * 17

    def shape_in_front(self, outline, breaks=0, gap=0, strength=1):
        self.lines.fill(outline, 0)
        for points in broken(self.dice, outline, breaks, gap):
            self.stroke(points, strength)
        self.color(outline)

    def case(self, wall=128):
        return page_to_color(layer_of((0, 0, 0), self.lines.read()), self.colors, wall)


def drawings(dice):
    """An icon in one thick, even pen. Many outlines are left wide open on purpose, and some shapes
    have a shade with no line."""
    shape = any_shape(dice, 300, 500)
    side = min(shape)
    page = Drawing(dice, shape, side / dice.uniform(32, 60), 0)
    for radius in sorted(dice.uniform(0.06, 0.22, dice.integers(4, 9)) * side, reverse=True):
        outline = loop(dice, page.anywhere(0.3), radius, dice.uniform(1, 1.6))
        page.shape_in_front(outline, dice.integers(3), page.width + radius * dice.uniform(0.1, 0.6))
        if dice.random() < 0.25:
            page.color(outline[:len(outline) // 3])
    return page.case()


def pandas(dice):
    """A furry face in a brush pen that runs off the page, with markings that have no outline."""
    shape = any_shape(dice, 380, 520)
    side = min(shape)
    page = Drawing(dice, shape, between(dice, 3, 8), 0.3)
    for radius in sorted(dice.uniform(0.07, 0.33, dice.integers(5, 9)) * side, reverse=True):
        outline = loop(dice, page.anywhere(0.12), radius, dice.uniform(1, 1.4),
                       spikes=any_of(dice, [0, 9, 15]))
        page.shape_in_front(outline, dice.integers(5), between(dice, 6, 30))
        middle = outline.mean(axis=0)
        page.stroke(curve(dice, middle + dice.normal(0, radius / 3, 2), radius / 2, bend=0.08))
        if dice.random() < 0.4:
            page.color(loop(dice, middle + dice.normal(0, radius / 3, 2), radius / 4, 1.4))
        if dice.random() < 0.3:
            page.lines.fill(loop(dice, middle, radius / 5))
    return page.case()


def webtoon(dice):
    """Thin, faint lines with small breaks, and long strands that are open at their tips."""
    shape = any_shape(dice, 480, 800)
    side = min(shape)
    page = Drawing(dice, shape, between(dice, 1, 2.2), 0.25)
    for _ in range(dice.integers(3, 7)):
        page.shape_in_front(loop(dice, page.anywhere(0.05), side * dice.uniform(0.08, 0.25), 1.5),
                            dice.integers(3), 5, dice.uniform(0.3, 1))
    for _ in range(dice.integers(2, 7)):
        outline = blade(dice, page.anywhere(0.2), side * dice.uniform(0.3, 0.8),
                        between(dice, 5, 16))
        tip = dice.integers(1, 14)
        page.shape_in_front(outline[tip:-tip], strength=dice.uniform(0.3, 1))
    return page.case(32)


def comic(dice, shape=None, zoom=1):
    """Many shapes, with a few small breaks."""
    shape = shape or any_shape(dice, 420, 760)
    page = Drawing(dice, shape, zoom * between(dice, 2, 4), 0.15)
    side = zoom * min(shape)
    for _ in range(dice.integers(8, 20)):
        page.shape_in_front(loop(dice, page.anywhere(0.1), side * between(dice, 0.03, 0.2),
                                 dice.uniform(1, 2)), dice.integers(2), page.width + 3 * zoom)
    return page


def screentone(dice, shape=None, zoom=1):
    """Some areas hold dots or hatching, which are no walls."""
    page = comic(dice, shape, zoom)
    case, codes = page.case(), as_codes(page.colors)
    for code in np.unique(codes)[:-1:2]:
        step, (y, x) = zoom * dice.uniform(4, 10), np.nonzero(codes == code)
        across, down = (places / np.sqrt(2) % step - step / 2 for places in (x + y, x - y))
        depth = (step * dice.uniform(0.15, 0.42) - np.hypot(across, down) if dice.random() < 0.7
                 else 0.6 * zoom - abs(across))
        case.pixels[y, x, 3] = np.maximum(case.pixels[y, x, 3], as_bytes(255 * cover(depth)))
    return case


def prints(dice):
    """A band across such a page as it goes to print, at several times the resolution."""
    zoom = dice.uniform(2, 4)
    return screentone(dice, (400, int(zoom * 1800)), zoom)


def scans(dice):
    """Ink on paper, over a pale blue or red sketch, scanned or photographed."""
    page = comic(dice)
    case, sketch = page.case(), Sheet(page.shape)
    for _ in range(any_of(dice, [0, 12, 25])):
        sketch.stroke(curve(dice, page.anywhere(0), between(dice, 80, 400)), 2, 0.8)
    paper = mix(plain(page.shape, 250), any_of(dice, [(160, 200, 248), (248, 175, 175)]),
                sketch.read())
    lines = over(layer_of([dice.uniform(10, 90)] * 3, case.pixels[..., 3] / 255), paper)
    return replace(case, pixels=any_of(dice, [as_bytes(lines), snapshot(dice, lines, 0.3)]))


def each_area(case):
    """Its number, the depth of its pixels, its deepest point and its color."""
    for number, box in enumerate(ndimage.find_objects(case.judged), 1):
        depth = np.zeros(case.judged.shape)
        depth[box] = depth_of(case.judged[box] == number)
        at = np.unravel_index(depth.argmax(), depth.shape)
        yield number, depth, at, (*case.truth[at], 255)


def with_dabs(dice, case, is_careless=False):
    """A dab in the middle of each area, or if `is_careless` anywhere that it fits."""
    hints = np.zeros((*case.judged.shape, 4), np.uint8)
    y, x = np.indices(case.judged.shape, sparse=True)
    for _, depth, at, color in each_area(case):
        if is_careless:
            at = tuple(dice.choice(np.argwhere(depth >= LEAST_DEPTH)))
        hints[(y - at[0])**2 + (x - at[1])**2 <= min(5, depth[at] - 1)**2] = color
    return replace(case, hints=hints)


def with_careless_dabs(dice, case):
    return with_dabs(dice, case, True)


def with_strokes(dice, case):
    """Soft strokes from each area's middle. One in two runs out of it, and 3 px past its line."""
    shape = case.judged.shape
    whole = np.zeros((*shape, 4))
    for number, depth, at, color in each_area(case):
        reach = int(depth[at]) + 70
        near = tuple(np.s_[max(middle - reach, 0):min(middle + reach, side)]
                     for middle, side in zip(at, shape))
        turn, radius = dice.uniform(0, 2 * np.pi), min(5, depth[at] - 1)
        way, length = np.array([np.sin(turn), np.cos(turn)]), depth[at] / 2
        ray = np.clip(np.rint(at + np.arange(60)[:, None] * way), 0, np.array(shape) - 1)
        under = case.judged[tuple(ray.astype(int).T)]
        beyond = np.flatnonzero((under != number) & (under > 0))
        if dice.random() < 0.5 and len(beyond) and (under == number).sum() > 20:
            length = beyond[0] + 3 - radius
        y, x = (places - middle for places, middle in zip(np.ogrid[near], at))
        along = np.clip(y * way[0] + x * way[1], 0, length)
        off = np.hypot(y - along * way[0], x - along * way[1])
        whole[near] = mix(whole[near], color, np.clip((radius + 1 - off) / 2.5, 0, 1))
    whole[..., :3] *= 255 / np.maximum(whole[..., 3:], 1e-9)
    return replace(case, hints=as_bytes(whole))


def with_corrections(dice, case):
    """Each area is first dabbed in a wrong color, and then dabbed over with a softer brush."""
    wrong = with_dabs(dice, case).hints.astype(float)
    wrong[..., :3] = (255 - wrong[..., :3]) * wrong[..., 3:] / 255
    y, x = np.indices(case.judged.shape, sparse=True)
    for _, depth, at, color in each_area(case):
        radius = min(between(dice, 4, 14), depth[at] - 1)
        off = np.hypot(y - at[0] - dice.uniform(-1, 1), x - at[1] - dice.uniform(-1, 1))
        wrong = mix(wrong, color, np.clip((radius - off) / (radius / 3), 0, 1))
    wrong[..., :3] *= 255 / np.maximum(wrong[..., 3:], 1e-9)
    return replace(case, hints=as_bytes(wrong))
