"""Shapes with known answers, and the report's columns as scikit-image works them out."""

import csv
import tempfile
from pathlib import Path

import numpy as np
from gi.repository import Gio
from rig import call
from scipy import ndimage, spatial
from skimage import measure


def report(layer, **arguments):
    """The call's values, and its report as a column of numbers for each name."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.csv")
        result = call("contour", layer, report=Gio.File.new_for_path(str(path)),
                      **{"output": "none", **arguments})
        head, *rows = csv.reader(path.read_text().splitlines())
    return result, dict(zip(head, np.array(rows, float).reshape(-1, len(head)).T))


def least_width(filled):
    ys, xs = np.nonzero(filled)
    sides = np.vstack([np.c_[xs + dx, ys + dy]
                       for dx, dy in [(.5, 0), (-.5, 0), (0, .5), (0, -.5)]])
    hull = spatial.ConvexHull(sides)
    return np.ptp(sides[hull.vertices] @ hull.equations[:, :2].T, axis=0).min()


def expected_row(own, lightness, diagonal=True):
    background = ndimage.generate_binary_structure(2, 1 if diagonal else 2)
    filled = ndimage.binary_fill_holes(own, background)
    about = measure.regionprops(filled.astype(np.uint8), lightness)[0]
    framed = np.pad(filled, 1)
    row = dict(area=own.sum(), filled_area=about.area,
               holes=ndimage.label(filled & ~own, background)[1],
               perimeter=sum(np.diff(framed, axis=axis).sum() for axis in (0, 1)),
               smooth_perimeter=about.perimeter_crofton,
               circularity=4 * np.pi * about.area / about.perimeter_crofton**2,
               feret_max=about.feret_diameter_max, feret_min=least_width(filled),
               major_axis=about.axis_major_length, minor_axis=about.axis_minor_length,
               solidity=about.solidity, mean=about.intensity_mean, min=about.intensity_min,
               max=about.intensity_max)
    row["centroid_y"], row["centroid_x"] = ndimage.center_of_mass(own)
    if about.axis_major_length - about.axis_minor_length > 1e-4:
        row["angle"] = 90 + np.degrees(about.orientation)
    return row


def in_raster_order(labels):
    numbers, firsts = np.unique(labels, return_index=True)
    return [labels == number for number in numbers[np.argsort(firsts)] if number]


def turned(degrees, side=300):
    """Coordinates along and across a direction, counter-clockwise on the screen."""
    y, x = np.mgrid[:side, :side] - (side / 2 - 0.37)
    turn = np.radians(degrees)
    return x * np.cos(turn) - y * np.sin(turn), x * np.sin(turn) + y * np.cos(turn)


def discs(*places, shape=(200, 300)):
    y, x = np.indices(shape)
    return np.any([np.hypot(x - at_x, y - at_y) <= radius for at_x, at_y, radius in places], axis=0)
