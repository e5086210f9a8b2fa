"""The speed of finding objects, against textbook recipes: finding.py JOBS-MODULE"""

import ctypes
import sys

import cv2
import numpy as np
import rivals
from case import Case
from scenes import best_ms, make, table

JOBS = ["count", "cut out", "ink"]
RIVALS = {"count": ("textbook", rivals.textbook.at_full_size),
          "cut out": ("GrabCut", rivals.grab_cut.at_full_size),
          "ink": ("Sauvola", lambda pixels: rivals.sauvola(Case(pixels)))}


def ours(pixels, job):
    ctypes.CDLL(sys.argv[1]).bench_find(ctypes.c_void_p(pixels.ctypes.data), *pixels.shape[1::-1],
                                        JOBS.index(job))


def photo_of(side):
    """Blurred blobs in uneven light, with grain."""
    light = np.linspace(1, 0.7, side, dtype=np.float32)
    gray = cv2.GaussianBlur(40 + make("blobs", side) * np.float32(0.75), (0, 0), 1) * light
    gray += np.random.default_rng(0).standard_normal(gray.shape, np.float32) * 2
    return np.dstack([np.clip(gray * tint, 0, 255).astype(np.uint8) for tint in (1, 0.96, 0.9)])


def speeds():
    for job, side in ("count", 4096), ("ink", 4096), ("cut out", 1024):
        pixels = photo_of(side)
        ms = best_ms(lambda: ours(pixels, job))
        theirs = best_ms(lambda: RIVALS[job][1](pixels), runs=1)
        yield job, side, ms, RIVALS[job][0], theirs / ms


def growth():
    for job in JOBS:
        small, large = (best_ms(lambda: ours(pixels, job), runs=2)
                        for pixels in (np.tile(photo_of(1024), (*tiles, 1))
                                       for tiles in ((2, 2), (5, 8))))
        yield job, small, large, large / small


if __name__ == "__main__":
    table("Speed", ["job", "side", "ms", "rival", "times as fast"], speeds())
    table("Ten times the pixels", ["job", "ms for 4 MP", "ms for 42 MP", "times as long"], growth())
