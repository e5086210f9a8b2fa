"""How soon the preview of a 4096x4096 layer follows a click, as seen on the screen."""

import statistics
import sys
import time
from pathlib import Path

import numpy as np
import scenes
from gi.repository import Gimp

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
from desk import Desk, screenshot, xdotool  # noqa: E402
from rig import color, new_layer  # noqa: E402
from samples import RED  # noqa: E402


def time_click(x, y):
    xdotool("mousemove", x, y, "mousedown", 1, "mouseup", 1)
    start = time.perf_counter()
    while screenshot((x, y, 1, 1)).getpixel((0, 0))[:3] != RED:
        time.sleep(0.002)
    return (time.perf_counter() - start) * 1000


def page_rows():
    """Fills 110 cells of a page, with a pause after each as a colorist makes."""
    y, x = np.ogrid[:3508, :2480]
    away = np.minimum(abs((x + 124) % 248 - 124), abs((y + 146) % 292 - 146))
    desk = Desk(new_layer(np.dstack([np.uint8(255 * np.clip(away / 2 - 1.2, 0, 1))] * 3)))
    dialog = desk.open("Seed Fill")
    points = [dialog.locate(124 + i % 10 * 248, 146 + i // 10 * 292) for i in range(110)]
    time.sleep(2)
    times = [(time_click(*point), time.sleep(0.15 + i % 3 * 0.15))[0]
             for i, point in enumerate(points)]
    for first in 0, 50, 100:
        yield f"{first + 1} to {first + 10}", statistics.median(times[first:first + 10])
    dialog.close("Cancel")
    desk.close()


def measure(scene, edge):
    levels = scenes.make(scene)
    levels[:300, :600] = 255
    desk = Desk(new_layer(np.dstack([levels] * 3 + [np.full_like(levels, 255)])))
    dialog = desk.open("Seed Fill")
    dialog.choose(edge)
    times = []

    for _ in range(5):
        time.sleep(1.5)
        times.append(time_click(*dialog.locate(100, 100)))
        time.sleep(1)
        xdotool("key", "ctrl+z")

    dialog.close("Cancel")
    desk.close()
    return statistics.median(times)


def mark_rows():
    """Drops one of 12 discs after another from a grainy picture of 12 megapixels."""
    y, x = np.ogrid[:3000, :4000]
    discs = np.hypot(x % 1000 - 500, y % 1000 - 500) < 300
    levels = np.uint8(220 - 200 * discs + np.random.default_rng(0).integers(8, size=discs.shape))
    desk = Desk(new_layer(np.dstack([levels] * 3)))
    dialog, times = desk.open("Cut Out"), []
    dialog.says("12 objects")
    dialog.press("Background", "toggle button")
    for i in range(6):
        time.sleep(3)
        place = np.array([500 + i % 4 * 1000, 500 + i // 4 * 1000])
        watched = dialog.locate(*place + 150)
        xdotool("mousemove", *dialog.locate(*place), "mousedown", 1, "mouseup", 1)
        start = time.perf_counter()
        while screenshot((*watched, 1, 1)).getpixel((0, 0))[0] < 60:
            time.sleep(0.002)
        times.append((time.perf_counter() - start) * 1000)
    dialog.close("Cancel")
    desk.close()
    return [["first", times[0]], ["later", statistics.median(times[1:])]]


scenes.table("Cut Out on 12 megapixels: ms from a mark to its piece gone", ["mark", "ms"],
             mark_rows())
Gimp.context_set_foreground(color(RED))
scenes.table("Coloring A4 at 300 dpi: ms from a click to its area filled", ["fills", "ms"],
             page_rows())
scenes.table("Preview: ms from a click to the whole background filled", ["scene", "smooth", "hard"],
             ([scene, measure(scene, "Smooth"), measure(scene, "Hard")]
              for scene in ("blank", "line art", "noise")))
