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
        time.sleep(0.003)
    return time.perf_counter()


def strokes(kind, backdrop):
    """Yields each stroke's whole time, and the time from its end until all of it shows."""
    lines = new_layer(page_of_cells())
    image = lines.get_image()
    if backdrop:
        add_layer(image, np.full((3508, 2480, 3), 255, np.uint8), position=1)
    page = Page(lines, show_scribbles=False, unmarked="empty")
    page.brush((255, 255, 255), (100, 100), size=51)
    if kind in ("no filter", "a filter that does nothing"):
        for layer in page.group, lines:
            layer.get_filters()[0].delete()
        page.scribbles.set_mode(Gimp.LayerMode.NORMAL)
    if kind == "a filter that does nothing":
        page.group.append_filter(Gimp.DrawableFilter.new(page.group, "gegl:exposure", ""))
    assert len(page.group.get_filters()) == (kind != "no filter")
    if kind == "Live Color, on the lines":
        image.set_selected_layers([lines])

    desk = Desk(lines)
    place = desk.locate()
    xdotool("mousemove", *place(9, 9), "key", "p")
    for row, paint in enumerate(COLORS):
        Gimp.context_set_foreground(color(paint))
        way = [place(124 + 2232 * i / STEPS, 438 + 584 * row) for i in range(STEPS + 1)]
        goal = place(2280, 438 + 584 * row + (90 if kind == "Live Color" else 0))
        time.sleep(2)
        start = time.perf_counter()
        drag(way)
        end = time.perf_counter()
        shown = wait_until(goal, lambda seen: max(abs(np.subtract(seen, paint))) < 40)
        yield (shown - start - 0.05) * 1000, (shown - end) * 1000
    desk.close()


def rows():
    for backdrop in False, True:
        plain = None
        for kind in ("no filter", "a filter that does nothing", "Live Color",
                     "Live Color, on the lines"):
            whole, late = map(statistics.median, zip(*strokes(kind, backdrop)))
            plain = plain or whole
            yield kind, "yes" if backdrop else "no", whole, whole / plain, late


if __name__ == "__main__":
    scenes.table("A stroke across ten areas", ["group with", "over a background", "ms",
                                               "times as long", "ms after its end"], rows())
