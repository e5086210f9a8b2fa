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
from rig import RED, color, new_layer  # noqa: E402


def measure(scene, edge):
    """Clicks by turns on the scene and on a patch walled off from it, and watches both change."""
    levels = scenes.make(scene)
    levels[:300, :600], levels[:300, 600:900], levels[:250, 650:850] = 255, 0, 255
    desk = Desk(new_layer(np.dstack([levels] * 3 + [np.full_like(levels, 255)])))
    dialog = desk.open("Seed Fill")
    dialog.choose(edge)
    points = dialog.locate(100, 100), dialog.locate(750, 100)
    times = []

    for turn in range(1, 12):
        x, y = points[turn % 2]
        xdotool("mousemove", x, y, "sleep", 1)
        xdotool("mousedown", 1, "mouseup", 1)
        start = time.perf_counter()
        while screenshot((x, y + 10, 1, 1)).getpixel((0, 0))[:3] != RED:
            time.sleep(0.002)
        times.append((time.perf_counter() - start) * 1000)

    dialog.close("Cancel")
    desk.close()
    return statistics.median(times[1::2])


Gimp.context_set_foreground(color(RED))
scenes.table("Preview: ms from a click to the whole background filled", ["scene", "smooth", "hard"],
             ([scene, measure(scene, "Smooth"), measure(scene, "Hard")]
              for scene in ("blank", "line art", "noise")))
