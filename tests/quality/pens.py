"""Strokes and outlines, as a hand draws them. Points are rows of x and y."""

import cairo
import numpy as np
from scenery import between


class Sheet:
    """How much ink each pixel has."""

    def __init__(self, shape):
        self.shape = shape
        self.pen = cairo.Context(cairo.ImageSurface(cairo.FORMAT_A8, *shape[::-1]))
        self.pen.set_line_cap(cairo.LINE_CAP_ROUND)
        self.pen.set_line_join(cairo.LINE_JOIN_ROUND)

    def trace(self, points):
        self.pen.new_path()
        for point in np.asarray(points).tolist():
            self.pen.line_to(*point)

    def fill(self, points, strength=1):
        """Replaces what is there, so a strength of 0 clears."""
        self.pen.set_operator(cairo.OPERATOR_SOURCE)
        self.pen.set_source_rgba(0, 0, 0, strength)
        self.trace(points)
        self.pen.fill()
        return self

    def stroke(self, points, width, strength=1):
        """`width` may have a value for each point."""
        self.pen.set_operator(cairo.OPERATOR_OVER)
        self.pen.set_source_rgba(0, 0, 0, strength)
        self.pen.set_line_width(np.mean(width))
        if np.ndim(width) == 0:
            self.trace(points)
            self.pen.stroke()
        else:
            way = np.gradient(points, axis=0)
            aside = way[:, ::-1] * (1, -1) * (width / 2 / (np.hypot(*way.T) + 1e-9))[:, None]
            self.trace(np.vstack([points + aside, (points - aside)[::-1]]))
            self.pen.fill()
        return self

    def read(self):
        surface = self.pen.get_target()
        surface.flush()
        return np.ndarray((self.shape[0], surface.get_stride()), np.uint8,
                          surface.get_data())[:, :self.shape[1]] / 255


def wander(dice, count, size):
    """`count` values that drift about 0, and turn about every `size` of them."""
    knots = np.arange(0, count + size, size)
    return np.interp(np.arange(count), knots, dice.normal(size=len(knots)))


def loop(dice, at, radius, length=1, wobble=0.1, spikes=0, turn=None):
    """A closed outline, with its points about 2 px apart."""
    angle = np.linspace(0, 2 * np.pi, max(int(np.pi * radius * (1 + length) / 2), 16))
    reach = 1 + sum(dice.normal(0, wobble) / (n - 1) * np.cos(n * angle + dice.uniform(0, 7))
                    for n in (2, 3, 4))
    reach += 0.25 * bool(spikes) * (angle * spikes / (2 * np.pi) % 1)**2
    points = radius * reach * (length * np.cos(angle) + 1j * np.sin(angle))
    points *= np.exp(1j * (dice.uniform(0, 7) if turn is None else turn))
    return np.c_[points.real, points.imag] + at


def curve(dice, at, length, turn=None, bend=0.03):
    count = max(int(length / 2), 3)
    turns = (dice.uniform(0, 7) if turn is None else turn) + np.cumsum(
        bend * wander(dice, count, 25))
    return at + 2 * np.cumsum(np.c_[np.cos(turns), np.sin(turns)], axis=0)


def blade(dice, at, length, width):
    """A long, pointed outline, which starts and ends at its tip."""
    spine = curve(dice, at, length, bend=0.006)
    way = np.gradient(spine, axis=0)[:, ::-1] * (0.5, -0.5)
    aside = way * (width * np.sin(np.linspace(0.05, 2.6, len(spine))))[:, None]
    return np.vstack([spine + aside, (spine - aside)[::-1]])


def broken(dice, points, count, gap):
    """The strokes that are left of an outline with `count` breaks of about `gap` pixels."""
    kept = np.ones(len(points), bool)
    for start in dice.integers(len(points), size=count):
        kept[start:start + max(int(between(dice, gap / 2, gap * 1.5) / 2), 1)] = False
    return [part[keep] for part, keep in zip(*(np.split(values, np.flatnonzero(~kept))
                                               for values in (points, kept))) if keep.sum() > 2]


def writing(dice, shape, height, width, is_printed):
    """Lines of made-up letters of about `height` pixels, in a pen of `width`."""
    sheet, slant = Sheet(shape), 0 if is_printed else dice.uniform(0.1, 0.7)
    for y in np.arange(2.5 * height, shape[0] - height, height * dice.uniform(2.4, 3.6)):
        x = dice.uniform(0.5, 3) * height
        while x < shape[1] - 3 * height:
            letters, strength = dice.integers(2, 8), dice.uniform(0.75, 1)
            turn = np.linspace(0, 2 * np.pi * letters, 20 * letters)
            rise = height * (1 - np.cos(turn)) / 2 * dice.choice(
                [1, 1, 1, 0.8, 2, -1.1], letters).repeat(20)
            points = np.c_[x + height * (0.13 * turn + 0.3 * np.sin(turn)) + slant * rise, y - rise]
            if is_printed:
                for letter in np.split(points, letters):
                    sheet.stroke(letter[dice.integers(2, 5):-dice.integers(2, 7)], width, strength)
            else:
                sheet.stroke(points, width * (1 - 0.45 * np.sin(turn)), strength)
            x = points[-1, 0] + height * dice.uniform(0.6, 1.3)
            sheet.stroke(np.array([[x - 2 * height, y - 1.6 * height]] * 2), 1.4 * width, strength)
    return sheet.read()
