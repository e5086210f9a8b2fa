"""The speed of coloring from scribbles, against G'MIC and a watershed: scribbles.py JOBS-MODULE"""

import ctypes
import resource
import sys
from ctypes import c_void_p
from pathlib import Path

import art
import numpy as np
import rivals
from case import Case
from scenes import alpha_of, best_ms, table

library = ctypes.CDLL(sys.argv[1])
library.bench_memory_new.restype = c_void_p


def ours(lines, hints, memory=None, touched=None, flats=None):
    flats = np.empty_like(hints) if flats is None else flats
    library.bench_spread(*(c_void_p(a.ctypes.data) for a in (lines, hints, flats)),
                         *lines.shape[1::-1], lines[0, 0].size, c_void_p(memory),
                         touched and (ctypes.c_int * 4)(*touched))
    return flats


def page(width, height):
    lines = 255 - alpha_of(art.doodle(width, height, 6, 6))
    hints, dice = np.zeros((height, width, 4), np.uint8), np.random.default_rng(0)
    for _ in range(width * height // 200**2):
        y, x = dice.integers(height - 12), dice.integers(width - 12)
        hints[y:y + 12, x:x + 12] = (*dice.integers(0, 4, 3) * 80, 255)
    return lines, hints


def peak_bytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024


def speed_rows():
    lines, hints = page(4961, 7016)
    hints, flats = hints.copy(), np.ones_like(hints)  # so that their pages are there already
    Path("/proc/self/clear_refs").write_text("5")
    before = peak_bytes()
    ms = best_ms(lambda: ours(lines, hints, flats=flats), runs=3)
    yield "A4 at 600 dpi", ms, f"{(peak_bytes() - before) / lines.size:.1f} bytes a pixel"

    memory, times = library.bench_memory_new(), []
    ours(lines, hints, memory, flats=flats)
    for x, y in np.random.default_rng(1).integers(4900, size=(21, 2)).tolist():
        hints[y:y + 12, x:x + 12] = (9, 9, 200, 255)
        times.append(best_ms(lambda: ours(lines, hints, memory, (x, y, 12, 12), flats), runs=1))
    library.bench_memory_free(c_void_p(memory))
    assert (flats == ours(lines, hints)).all()
    yield "one more scribble", float(np.median(times)), f"1/{ms / np.median(times):.0f} of that"

    tenth = page(1569, 2219)
    small = best_ms(lambda: ours(*tenth))
    yield "a tenth of the pixels", small, f"A4 takes {ms / small:.1f} times as long"
    gmic = best_ms(lambda: rivals.by_gmic(Case(tenth[0], hints=tenth[1])), runs=1)
    yield "G'MIC on that", gmic, f"{gmic / small:.0f} times ours"
    flood = best_ms(lambda: rivals.by_watershed(Case(lines, hints=hints)), runs=1)
    yield "the watershed on A4", flood, f"{flood / ms:.0f} times ours"


if __name__ == "__main__":
    table("Speed", ["what", "ms", "compared"], speed_rows())
