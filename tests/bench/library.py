"""libfill against OpenCV, Leptonica and SciPy: library.py JOBS-MODULE [SECTION...]

A time counts only once the result has been found equal to the rival's.
"""

import ctypes
import ctypes.util
import sys
from ctypes import c_double, c_int, c_size_t, c_uint64, c_void_p

import cv2
import numpy as np
import scenes
from scenes import best_ms, table
from scipy import ndimage, stats

JOBS = ["seed", "holes", "outside", "contour", "measure", "report"]
METHODS = ["auto", "two-stack", "span", "span-combined", "pixel-stack", "pixel-queue",
           "span-graph", "walk", "contour-march"]

ours = ctypes.CDLL(sys.argv[1])
leptonica = ctypes.CDLL(ctypes.util.find_library("leptonica") or ctypes.util.find_library("lept"))


class Request(ctypes.Structure):
    _fields_ = [("pixels", c_void_p), ("side", c_int), ("channels", c_int), ("job", c_int),
                ("method", c_int), ("tolerance", c_double), ("mask", c_void_p),
                ("areas", c_void_p), ("count", c_uint64), ("reads", c_uint64),
                ("peak_list", c_uint64)]


def run(job, pixels, **fields):
    request = Request(pixels.ctypes.data, len(pixels), pixels.size // len(pixels) ** 2,
                      JOBS.index(job), **fields)
    ours.bench_run(ctypes.byref(request))
    return request


def region(job, pixels, **fields):
    mask = np.empty(pixels.shape[:2], bool)
    run(job, pixels, mask=mask.ctypes.data, **fields)
    return mask


def lept(name, *arguments):
    function = getattr(leptonica, name)
    function.restype = c_void_p
    return c_void_p(function(*arguments))


def lept_words(pix, count):
    return np.ctypeslib.as_array(
        ctypes.cast(lept("pixGetData", pix), ctypes.POINTER(ctypes.c_uint32)), (count,))


def by_leptonica(job, gray, want_array=False):
    objects = lept("pixThresholdToBinary", gray, 128)
    if job == "outside":
        result = lept("pixExtractBorderConnComps", lept("pixInvert", objects, objects), 4)
    else:
        result = lept({"holes": "pixHolesByFilling", "contour": "pixFillClosedBorders"}[job],
                      objects, 4)
    array = None
    if want_array:
        words = lept_words(result, scenes.SIDE ** 2 // 32).byteswap()
        array = np.unpackbits(words.view(np.uint8)).reshape(scenes.SIDE, -1)
    for pix in objects, result:
        leptonica.pixDestroy(ctypes.byref(pix))
    return array


def by_opencv(job, levels):
    framed = cv2.copyMakeBorder(cv2.threshold(levels, 127, 1, cv2.THRESH_BINARY_INV)[1],
                                1, 1, 1, 1, cv2.BORDER_CONSTANT, value=0)
    cv2.floodFill(framed, None, (0, 0), 2)
    level, test = {"holes": (0, cv2.CMP_EQ), "outside": (2, cv2.CMP_EQ),
                   "contour": (2, cv2.CMP_NE)}[job]
    return cv2.compare(framed[1:-1, 1:-1], level, test)


def by_scipy(job, levels):
    solids = ndimage.binary_fill_holes(levels < 128)
    return solids if job == "contour" else ~solids if job == "outside" else solids & (levels >= 128)


def with_mean(rows):
    """Passes the rows on, then adds the geometric mean of their last column."""
    ratios = []
    for row in rows:
        ratios.append(row[-1])
        yield row
    yield ["geometric mean", *[""] * (len(row) - 2), float(stats.gmean(ratios))]


def seed_rows(pictures, colored):
    for name, levels in pictures.items():
        pixels, tolerance = levels, 0
        if colored:
            grain = np.random.default_rng(0).integers(0, 8, (*levels.shape, 3), np.uint8)
            pixels, tolerance = np.maximum(levels, 8)[..., None] - grain, 15
        within = (tolerance,) * 3

        def flood(image):
            cv2.floodFill(image, None, (0, 0), (77,) * 3, within, within,
                          4 | cv2.FLOODFILL_FIXED_RANGE)
            return image

        mine = region("seed", pixels, tolerance=tolerance)
        assert ((flood(pixels.copy()) != pixels).reshape(*mine.shape, -1).any(axis=2) == mine).all()
        ms = best_ms(lambda: run("seed", pixels, tolerance=tolerance), runs=15)
        theirs = best_ms(flood, pixels.copy)
        yield name, ms, theirs, theirs / ms


def object_rows(pictures, job):
    for name, levels in pictures.items():
        gray = lept("pixCreate", scenes.SIDE, scenes.SIDE, 8)
        lept_words(gray, levels.size // 4)[:] = levels.view(np.uint32).ravel().byteswap()
        mine = region(job, levels)
        assert ((by_opencv(job, levels) > 0) == mine).all()
        rivals = {"OpenCV": best_ms(lambda: by_opencv(job, levels))}
        if (by_leptonica(job, gray, True) == mine).all():
            rivals["Leptonica"] = best_ms(lambda: by_leptonica(job, gray))
        assert (by_scipy(job, levels) == mine).all()
        rivals["SciPy"] = best_ms(lambda: by_scipy(job, levels), runs=1)
        leptonica.pixDestroy(ctypes.byref(gray))
        best = min(rivals, key=rivals.get)
        ms = best_ms(lambda: run(job, levels), runs=15)
        yield name, ms, best, rivals[best], rivals[best] / ms


def measure_rows(pictures):
    for name, levels in pictures.items():
        def measure():
            objects = cv2.threshold(levels, 127, 1, cv2.THRESH_BINARY_INV)[1]
            return cv2.connectedComponentsWithStats(objects, connectivity=8)[2][1:, 4]

        areas = np.zeros(levels.size // 4, np.uint64)
        count = run("measure", levels, areas=areas.ctypes.data).count
        assert sorted(areas[:count]) == sorted(measure())
        ms, theirs = best_ms(lambda: run("measure", levels)), best_ms(measure)
        yield name, best_ms(lambda: run("report", levels)), ms, theirs, theirs / ms


def method_rows(pictures):
    """The walk can take time quadratic in the area, so it gets small copies of the scenes."""
    for index, method in enumerate(METHODS):
        row = [method]
        for name in scenes.FIVE:
            levels = scenes.make(name, 256) if method == "walk" else pictures[name]
            mask = region("seed", levels, method=index)
            assert (mask == region("seed", levels)).all()
            request = run("seed", levels, method=index)
            ms = best_ms(lambda: run("seed", levels, method=index), runs=2)
            row.append(f"{ms:.1f} / {request.peak_list / 1024:,.1f} / "
                       f"{request.reads / mask.sum():.2f}")
        yield row


def million_holes_rows():
    for side in 1024, 2048, 4096:
        levels = np.zeros((side, side), np.uint8)
        levels[1::4, 1::4] = 255
        assert (region("holes", levels) == (levels > 0)).all()
        ms = best_ms(lambda: run("holes", levels)), best_ms(lambda: run("report", levels))
        yield side, side ** 2 // 16, *ms, *(t * 1e6 / side ** 2 for t in ms)


def main(sections):
    pictures = {name: scenes.make(name) for name in scenes.INKS}
    if "seed" in sections:
        for colored in False, True:
            table(f"Seed fill, {'RGB with a tolerance' if colored else '8-bit gray'}",
                  ["scene", "ms", "OpenCV ms", "ratio"], with_mean(seed_rows(pictures, colored)))
        blank = pictures["blank"]
        words = c_void_p(blank.ctypes.data), c_size_t(blank.size // 8)
        # In turns, since at this speed the times follow whatever else is using the CPU's cache.
        ms, read = np.min([(best_ms(lambda: run("seed", blank)),
                            best_ms(lambda: ours.bench_read(*words))) for _ in range(100)], axis=0)
        table("Blank scene", ["ms", "reading only, ms", "times as long"], [(ms, read, ms / read)])
    for job in filter(sections.__contains__, ["holes", "outside", "contour"]):
        table(job.capitalize(), ["scene", "ms", "best rival", "its ms", "ratio"],
              with_mean(object_rows(pictures, job)))
    if "measure" in sections:
        table("Objects measured", ["scene", "whole report, ms", "ms", "OpenCV ms", "ratio"],
              with_mean(measure_rows(pictures)))
        table("Many holes", ["side", "holes", "fill ms", "report ms", "fill ns/px", "report ns/px"],
              million_holes_rows())
    if "methods" in sections:
        table("Methods: ms / peak list, KB / reads a pixel", ["method", *scenes.FIVE],
              method_rows(pictures))


main(sys.argv[2:] or ["seed", "holes", "outside", "contour", "measure", "methods"])
