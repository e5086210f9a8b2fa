"""Contour Fill's full report against scikit-image's regionprops_table: measuring.py JOBS-MODULE

The rival goes from an array to arrays, and so does libfill. A call also starts the plug-in, fetches
the tiles and writes the CSV file.
"""

import ctypes
import sys
from pathlib import Path

import numpy as np
from gi.repository import Gimp, Gio
from scenes import best_ms, table
from skimage import measure

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
from rig import call, new_layer  # noqa: E402

REPORT = Path(Gimp.directory(), "report.csv")
EQUAL = dict(area="area", area_filled="filled_area", perimeter_crofton="smooth_perimeter",
             feret_diameter_max="feret_max", axis_major_length="major_axis",
             axis_minor_length="minor_axis", solidity="solidity", intensity_mean="mean",
             intensity_min="min", intensity_max="max")
OTHERS = ["euler_number", "bbox", "centroid", "orientation"]


def ovals(across, pitch):
    """`across` squared light ovals, of many sizes and angles."""
    dice = np.random.default_rng(0)
    y, x = np.mgrid[:pitch, :pitch] - (pitch - 1) / 2
    stamps = []
    for turn, long, short in dice.uniform((0, 0.28, 0.2), (np.pi, 0.42, 0.28), (64, 3)):
        inside = np.hypot((x * np.cos(turn) + y * np.sin(turn)) / long,
                          (y * np.cos(turn) - x * np.sin(turn)) / short) < pitch
        stamps.append((inside * 128 + dice.integers(0, 128, inside.shape)).astype(np.uint8))
    sheet = np.array(stamps)[dice.integers(0, 64, (across, across))]
    return sheet.swapaxes(1, 2).reshape(across * pitch, -1)


def time_library(levels):
    job = ctypes.CDLL(str(Path(sys.argv[1]).resolve())).bench_measure
    return best_ms(lambda: job(ctypes.c_void_p(levels.ctypes.data), len(levels)))


def time_call(levels, **arguments):
    layer = new_layer(levels)
    ms = best_ms(lambda: call("contour", layer, objects="light", output="none", measure_shape=True,
                              report=Gio.File.new_for_path(str(REPORT)), **arguments), runs=3)
    layer.get_image().delete()
    return ms


def rival_rows():
    for across, pitch in (10, 50), (32, 128), (100, 40), (140, 8):
        levels, theirs = ovals(across, pitch), {}
        ms, call_ms = time_library(levels), time_call(levels)
        their_ms = best_ms(lambda: theirs.update(measure.regionprops_table(
            measure.label(levels >= 128), levels, [*EQUAL, *OTHERS])), runs=1)
        mine = np.genfromtxt(REPORT, delimiter=",", names=True)
        for name, column in EQUAL.items():
            np.testing.assert_allclose(mine[column], theirs[name], atol=1e-4)
        yield across**2, len(levels), their_ms, ms, their_ms / ms, call_ms, their_ms / call_ms


def growth_rows():
    for across in 100, 316, 1000:
        levels = ovals(across, 8)
        times = [time_library(levels), time_call(levels), time_call(levels, split_touching=True)]
        yield across**2, *(figure for ms in times for figure in (ms, ms * 1000 / across**2))


table("The full table", ["objects", "side", "regionprops_table ms", "libfill ms", "ratio",
                         "call ms", "ratio"], rival_rows())
table("Many objects", ["objects", "libfill ms", "µs each", "call ms", "µs each",
                       "with splitting, ms", "µs each"], growth_rows())
