"""What the generated pictures are made of: noise, bodies, light and a camera.

Colors are doubles from 0 to 255 until the camera rounds them, and no font is used, so a seed gives
the same picture on any machine.
"""

from dataclasses import dataclass

import numpy as np
from photos import as_jpeg
from PIL import Image
from scipy import ndimage


def between(dice, low, high):
    """As likely to be doubled as halved, which suits sizes and counts."""
    return float(np.exp(dice.uniform(np.log(low), np.log(high))))


def any_of(dice, choices):
    return choices[dice.integers(len(choices))]


def any_shape(dice, low, high):
    """A picture's height and width, upright or on its side."""
    side = between(dice, low, high)
    return tuple(int(n) for n in dice.permutation([side, side * dice.uniform(0.7, 1)]))


def near_color(dice, color, spread=12):
    return np.clip(np.add(color, dice.normal(0, spread, 3)), 0, 255)


def noise(dice, shape, size, stretch=1):
    """Smooth, with a deviation of about 1 and features of about `size` pixels."""
    small = dice.standard_normal((int(shape[0] / size) + 3, int(shape[1] / size / stretch) + 3))
    return np.asarray(Image.fromarray(small.astype(np.float32)).resize(shape[::-1], Image.BICUBIC),
                      float) / 0.8


def blur(values, sigma):
    return ndimage.gaussian_filter(np.asarray(values, float), (sigma, sigma, 0)[:values.ndim])


def cover(depth, softness=1):
    """The share of each pixel that a shape covers, from how deep the pixel lies in it."""
    return np.clip(depth / softness + 0.5, 0, 1)


def mix(ground, color, alpha):
    return ground + (np.asarray(color) - ground) * alpha[..., None]


def plain(shape, color):
    return np.full((*shape, 3), color, float)


def from_middle(shape):
    """Each pixel's y and x, counted from the picture's middle."""
    y, x = np.indices(shape, sparse=True)
    return y - shape[0] / 2, x - shape[1] / 2


@dataclass
class Body:
    box: tuple  # of slices
    depth: np.ndarray  # about the distance to its outline, negative outside
    along: np.ndarray  # in radii from its middle
    radius: float

    def rounding(self, gloss=0):
        """What its color is multiplied by, and the white that is added, if it is domed."""
        height = np.sqrt(1 - (1 - np.clip(self.depth / self.radius, 0, 1))**2) * self.radius
        down, across = np.gradient(height)
        facing = (0.8 + 0.45 * down + 0.35 * across) / np.sqrt(1 + down**2 + across**2)
        return (0.55 + 0.55 * facing)[..., None], gloss * 255 * np.clip(facing, 0, 1)[..., None]**24


def body(dice, shape, at, radius, length=1, wobble=0.0, corners=0, straight=False, turn=None):
    """An ellipse `length` times as long as it is wide, or with `straight` a capsule. `at` is y, x.
    None if it misses the picture."""
    reach = radius * length * (1 + 3 * wobble + 0.2 * bool(corners)) + 4
    box = tuple(slice(max(int(middle - reach), 0), min(int(middle + reach) + 1, side))
                for middle, side in zip(at, shape))
    if any(part.stop - part.start < 3 for part in box):
        return None

    y, x = (places - middle for places, middle in zip(np.ogrid[box], at))
    turn = dice.uniform(0, np.pi) if turn is None else turn
    along, across = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
    short = np.maximum(abs(along) - radius * (length - 1), 0) if straight else along / length
    angle, outline = np.arctan2(across, along), 1
    for waves in (2, 3, 5) if wobble else ():
        outline = outline + dice.normal(0, wobble) / (waves - 1) * np.cos(
            waves * angle + dice.uniform(0, 7))
    if corners:
        outline = outline + 1.8 / corners**2 * np.cos(corners * angle)
    return Body(box, radius * outline - np.hypot(short, across), along / radius, radius)


def strew(dice, shape, count, make, overlap=0.0, clumping=0.0, within=None):
    """Places up to `count` bodies from make(at), and returns them with their labels. Each may hide
    `overlap` of its area's worth of others. `clumping` of them are put against an earlier one."""
    labels, bodies, places = np.zeros(shape, np.int32), [], []
    for _ in range(6 * int(count) + 30):
        at = dice.uniform((0, 0), shape)
        if bodies and dice.random() < clumping:
            other, turn = dice.integers(len(bodies)), dice.uniform(0, 7)
            at = places[other] + (2 - 2 * overlap) * bodies[other].radius * np.array(
                [np.sin(turn), np.cos(turn)])
        new = make(at)
        own = new.depth > 0 if new else np.zeros(1, bool)
        if (own.sum() < 8 or (labels[new.box][own] > 0).mean() > overlap
                or (within is not None and not within[new.box][own].all())):
            continue
        bodies.append(new)
        places.append(at)
        labels[new.box][own] = len(bodies)
        if len(bodies) >= count:
            break
    return bodies, labels


def paint(picture, thing, color, softness=1, opacity=1):
    if thing:
        picture[thing.box] = mix(picture[thing.box], color, opacity * cover(thing.depth, softness))


def sprinkle(dice, picture, count, radius, color, opacity=1):
    """Dust, which is no object."""
    for at in dice.uniform((0, 0), picture.shape[:2], (int(count), 2)):
        paint(picture, body(dice, picture.shape[:2], at, between(dice, radius / 2, radius),
                            dice.uniform(1, 2)), color, opacity=opacity * dice.uniform(0.4, 1))


def shadow(dice, things, reach, depth):
    """The light that is left beside `things`, which are lit from the top left."""
    fallen = ndimage.shift(things, dice.uniform(0.4, 1, 2) * reach, order=0)
    return 1 - depth * blur(fallen, reach * dice.uniform(0.3, 0.9))[..., None]


def uneven_light(dice, shape, loss):
    """A slope, dark corners and a soft shadow, which together take about `loss` of the light."""
    y, x = (places / max(shape) for places in from_middle(shape))
    turn, (far_y, far_x) = dice.uniform(0, 7), dice.uniform(-0.4, 0.4, 2)
    parts = (0.5 + x * np.cos(turn) + y * np.sin(turn), 2.5 * (x**2 + y**2),
             np.exp(-((x - far_x)**2 + (y - far_y)**2) / dice.uniform(0.02, 0.08)))
    return 1 - loss * sum(share * part for share, part in zip(dice.dirichlet((2, 1, 1)), parts))


def as_bytes(values):
    return np.clip(np.rint(values), 0, 255).astype(np.uint8)


def camera(dice, picture, loss=0.0, softness=0.0, grain=0.0, jpeg=0):
    light = uneven_light(dice, picture.shape[:2], loss)
    picture = picture * (light[..., None] if picture.ndim == 3 else light)
    picture = blur(picture, softness) + dice.normal(0, grain, picture.shape)
    return as_jpeg(picture, int(jpeg)) if jpeg else as_bytes(picture)


def snapshot(dice, picture, loss=0.4):
    """With a phone, in a room."""
    return camera(dice, picture, dice.uniform(0.1, 1) * loss, dice.uniform(0.4, 1),
                  dice.uniform(1, 3.5), dice.uniform(75, 95))


def table_top(dice, shape):
    """Plain, wooden, of cloth or of marble."""
    material = any_of(dice, ["light", "light", "dark", "wood", "wood", "cloth", "marble"])
    color, texture = {
        "light": ((210, 200, 195), lambda: 0.01 * noise(dice, shape, 30)),
        "dark": ((35, 35, 40), lambda: 0.08 * noise(dice, shape, 2)),
        "wood": ((180, 130, 95), lambda: 0.04 * noise(dice, shape, 3, 25)
                 + 0.04 * noise(dice, shape, 25, 12)),
        "cloth": ((70, 85, 110), lambda: 0.1 * noise(dice, shape, 1.5)
                  + 0.05 * noise(dice, shape, 60)),
        "marble": ((170, 165, 150), lambda: -0.5 * np.exp(
            -12 * (noise(dice, shape, 70) + 0.2 * noise(dice, shape, 9))**2))}[material]
    return near_color(dice, color, 8) * (1 + texture())[..., None]
