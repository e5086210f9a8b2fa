"""A stroke of the paintbrush in GIMP's window, on A4 at 300 dpi, as seen on the screen."""

import statistics
import sys
import time
from pathlib import Path

import numpy as np
import scenes
from gi.repository import Gimp

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
from desk import Desk, color_at, drag, xdotool  # noqa: E402
from filters import Page  # noqa: E402
from rig import add_layer, color, new_layer  # noqa: E402

COLORS = [(230, 40, 40), (40, 160, 60), (40, 80, 230), (240, 190, 30), (160, 60, 200)]
STEPS = 60


def page_of_cells():
    y, x = np.ogrid[:3508, :2480]
    away = np.minimum(abs((x + 124) % 248 - 124), abs((y + 146) % 292 - 146))
    pixels = np.zeros((3508, 2480, 4), np.uint8)
    pixels[..., 3] = 255 * np.clip(2.2 - away / 2, 0, 1)
    return pixels


def wait_until(point, is_right):
    deadline = time.perf_counter() + 20
    while not is_right(color_at(point)):
        assert time.perf_counter() < deadline, f"{color_at(point)} stays at {point}"
        time.sleep(0.01)
    return time.perf_counter()


def strokes(kind, backdrop):
    """Yields each stroke's whole time, and the time from its end until all of it shows."""
    lines = new_layer(page_of_cells())
    image = lines.get_image()
    if backdrop:
        add_layer(image, np.full((3508, 2480, 3), 255, np.uint8), position=1)
    page = Page(lines, unmarked="empty")
    page.brush((255, 255, 255), (100, 100), size=51)
    if kind == "no filter":
        for layer in page.scribbles, lines:
            layer.get_filters()[0].delete()
    if kind == "Live Color, on the lines":
        image.set_selected_layers([lines])
        # Each stroke will cut off the lower part of this dab's area, which then goes empty.
        for row in range(len(COLORS)):
            page.brush(COLORS[row - 1], (2356, 340 + 584 * row), size=30)

    desk = Desk(lines)
    place = desk.locate()
    xdotool("mousemove", *place(9, 9), "key", "p")
    Gimp.context_set_brush(Gimp.Brush.get_by_name("2. Hardness 075"))
    Gimp.context_set_brush_size(51)
    for row, paint in enumerate(COLORS):
        Gimp.context_set_foreground(color(paint))
        y = 438 + 584 * row
        way = [place(124 + 2350 * i / STEPS, y) for i in range(STEPS + 1)]
        below = place(2280, y + 90)
        time.sleep(2)
        before = color_at(below)
        start = time.perf_counter()
        drag(way)
        end = time.perf_counter()
        drawn = wait_until(place(2380, y), lambda seen: max(abs(np.subtract(seen, paint))) < 60)
        settled = drawn if kind == "no filter" else wait_until(below, lambda seen: seen != before)
        yield (drawn - start - 0.05) * 1000, (settled - end) * 1000
    desk.close()


def rows():
    for backdrop in False, True:
        plain = None
        for kind in "no filter", "Live Color, on the scribbles", "Live Color, on the lines":
            whole, late = map(statistics.median, zip(*strokes(kind, backdrop)))
            plain = plain or whole
            yield kind, "yes" if backdrop else "no", whole, whole / plain, late


if __name__ == "__main__":
    scenes.table("A stroke across ten areas", ["stroke with", "over a background", "ms",
                                               "times as long", "ms until the colors follow"],
                 rows())
