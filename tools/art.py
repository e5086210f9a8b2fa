"""Line art that the project draws for itself: for the demo, the tests and the manual."""

import math
import random

import cairo

Color = tuple[float, float, float]
Point = tuple[float, float]

BLACK: Color = (0, 0, 0)

# A point in each part of flower(), and a color for it.
FLOWER_SEEDS: list[tuple[int, int, str]] = [
    (20, 20, "#bfe3ff"), (20, 385, "#8fcf6b"), (200, 150, "#ffc933"), (145, 272, "#3fa34d"),
    (255, 297, "#3fa34d"), (345, 55, "#fff3a8"), (192, 265, "#bfe3ff"),
    *((round(200 + 70 * math.cos(i * math.tau / 7)), round(150 + 70 * math.sin(i * math.tau / 7)),
       "#f0506e") for i in range(7)),
]


def sheet(width: int, height: int, line: float,
          ink: Color = BLACK) -> "cairo.Context[cairo.ImageSurface]":
    """A transparent sheet, and a pen for it."""
    pen = cairo.Context(cairo.ImageSurface(cairo.FORMAT_ARGB32, width, height))
    pen.set_source_rgb(*ink)
    pen.set_line_width(line)
    pen.set_line_join(cairo.LINE_JOIN_ROUND)
    return pen


def on_paper(art: cairo.ImageSurface, paper: Color = (1, 1, 1)) -> cairo.ImageSurface:
    pen = sheet(art.get_width(), art.get_height(), 1, paper)
    pen.paint()
    pen.set_source_surface(art)
    pen.paint()
    return pen.get_target()


def outline(pen: "cairo.Context[cairo.ImageSurface]") -> None:
    """Strokes the path, as a shape that hides what is behind it."""
    pen.set_operator(cairo.OPERATOR_CLEAR)
    pen.fill_preserve()
    pen.set_operator(cairo.OPERATOR_OVER)
    pen.stroke()


def leaf(pen: "cairo.Context[cairo.ImageSurface]", base: Point, angle: float, length: float,
         width: float) -> None:
    pen.save()
    pen.translate(*base)
    pen.rotate(angle)
    pen.move_to(0, 0)
    pen.curve_to(length * 0.3, -width, length * 0.8, -width, length, 0)
    pen.curve_to(length * 0.8, width, length * 0.3, width, 0, 0)
    pen.restore()
    outline(pen)


def flower(gap: float = 0, ground: bool = True) -> cairo.ImageSurface:
    """A 400x400 page. The sun's outline is open by `gap` pixels."""
    pen = sheet(400, 400, 2.5)
    if ground:
        pen.move_to(-5, 345)
        pen.curve_to(120, 315, 260, 375, 405, 335)
    pen.move_to(200, 180)
    pen.curve_to(190, 250, 210, 300, 198, 346)
    pen.stroke()
    leaf(pen, (200, 295), -2.75, 100, 32)
    leaf(pen, (202, 318), -0.38, 100, 30)
    for i in range(7):
        leaf(pen, (200, 150), i * math.tau / 7, 105, 38)
    pen.arc(200, 150, 30, 0, math.tau)
    outline(pen)
    pen.arc(345, 55, 32, 2.2 + gap / 32, 2.2 + math.tau)
    pen.stroke()
    return pen.get_target()


def doodle(width: int, height: int, seed: int, line: float = 3,
           ink: Color = BLACK) -> cairo.ImageSurface:
    """Overlapping leaves and discs, one for every 150x150 pixels."""
    dice = random.Random(seed)
    pen = sheet(width, height, line, ink)
    for _ in range(width * height // 150**2):
        at = (dice.uniform(0, width), dice.uniform(0, height))
        if dice.random() < 0.5:
            leaf(pen, at, dice.uniform(0, math.tau), dice.uniform(80, 220), dice.uniform(20, 70))
        else:
            pen.arc(*at, dice.uniform(15, 70), 0, math.tau)
            outline(pen)
    return pen.get_target()


def washers() -> cairo.ImageSurface:
    """Dark parts with holes, to measure."""
    dice = random.Random(4)
    pen = sheet(480, 320, 1, (0.15, 0.17, 0.22))
    pen.set_fill_rule(cairo.FILL_RULE_EVEN_ODD)
    for i in range(12):
        x, y = 65 + i % 4 * 117 + dice.uniform(-9, 9), 58 + i // 4 * 102 + dice.uniform(-5, 5)
        radius, holes = dice.uniform(26, 45), i % 4 + 1
        pen.arc(x, y, radius, 0, math.tau)
        for hole in range(holes):
            away, turn = radius * 0.5 * (holes > 1), hole * math.tau / holes + i
            pen.new_sub_path()
            pen.arc(x + away * math.cos(turn), y + away * math.sin(turn), radius / (holes + 1.4),
                    0, math.tau)
        pen.fill()
    return pen.get_target()
