"""Each kind of work that libfill shares among threads, under ThreadSanitizer.

That build always has four threads, and must give the pixels of the plain one. The page has more
blocks and rows than the calling thread would keep to itself.
"""

import os

import art
import numpy as np
import photos
import pytest
from runner import run
from samples import RED, WHITE, from_cairo, over

LINES = from_cairo(art.doodle(400, 1100, 1))
PAGE = over(LINES, WHITE)
SCAN = photos.as_photo(LINES, np.random.default_rng(0))
CLICK = dict(color=RED, more_seeds=" ".join(f"200,{y}" for y in range(9, 1100, 99)))


@pytest.mark.parametrize("command, pixels, arguments", [
    ("seed", PAGE, CLICK), ("seed", SCAN, dict(CLICK, tolerance=40)),
    ("outside", PAGE, {}), ("outside", SCAN, {}), ("outside", SCAN, dict(keep_inside=False)),
    ("flats", LINES, {}), ("contour", PAGE, dict(split_touching=True, color=RED))],
    ids=["one ink", "grain", "cut-out", "photo", "ink", "cells", "splitting"])
def test_no_race_and_the_same_pixels(command, pixels, arguments):
    plain, watched = (run(command, pixels, dialog=True, program=program, **arguments)
                      for program in (None, os.environ["REGION_FILL_TSAN_RUNNER"]))
    assert plain.area > 1000 and "Sanitizer" not in watched.warning
    np.testing.assert_array_equal(watched.pixels, plain.pixels)
