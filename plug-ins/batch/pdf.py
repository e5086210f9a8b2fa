"""Reads a PDF's pages with the Poppler that GIMP itself uses."""

from __future__ import annotations

import contextlib
import ctypes
import math
from collections.abc import Iterator
from ctypes import POINTER, c_char, c_double, c_int, c_void_p
from pathlib import Path
from typing import NamedTuple

from libraries import Library
from picture import Picture, convert

POINTS_PER_INCH = 72
# For a page that is not a scan.
DEFAULT_DPI = 300
# A picture that covers this share of its page is a scan.
SCAN_SHARE = 0.5
# Poppler rounds a picture's size on the page by up to this many points.
ROUNDING = 2
# The side of the small copies that tell whether a scan lies on its side.
SKETCH = 64
# About the most steps across a page that cairo can count.
FINEST_STEPS = 4e6
ARGB, COLOR_AND_ALPHA = 0, 0x3000

poppler = Library("poppler-glib", "poppler_", 8)
cairo = Library("cairo", "cairo_", 2)
gobject = Library("gobject-2.0", "g_object_", 0)
glib = Library("glib-2.0", "g_", 0)


class Placed(ctypes.Structure):
    _fields_ = [("left", c_double), ("top", c_double), ("right", c_double), ("bottom", c_double),
                ("number", c_int)]


class PlacedList(ctypes.Structure):
    _fields_ = [("first", POINTER(Placed)), ("rest", c_void_p)]


class Grid(NamedTuple):
    """A box on the page, in points, and the pixels that are to cover it."""
    left: float
    top: float
    width: float
    height: float
    columns: int
    rows: int


@contextlib.contextmanager
def owned(address: int | None) -> Iterator[c_void_p]:
    if not address:
        raise ValueError("it is damaged, or needs a password")
    try:
        yield c_void_p(address)
    finally:
        gobject("unref", None, c_void_p(address))


def opened(path: Path) -> contextlib.AbstractContextManager[c_void_p]:
    return owned(poppler("document_new_from_file", c_void_p, path.as_uri().encode(), None, None))


def count_pages(path: Path) -> int:
    with opened(path) as document:
        return int(poppler("document_get_n_pages", c_int, document))


@contextlib.contextmanager
def drawing(address: int, grid: Grid, on_white: bool) -> Iterator[tuple[c_void_p, c_void_p]]:
    """A new surface, and a pen that draws the grid's box onto it."""
    surface = c_void_p(address)
    pen = c_void_p(cairo("create", c_void_p, surface))
    try:
        if cairo("status", c_int, pen):
            raise ValueError("a page of it is too large")
        if on_white:
            cairo("set_source_rgb", None, pen, c_double(1), c_double(1), c_double(1))
            cairo("paint", None, pen)
        cairo("scale", None, pen, c_double(grid.columns / grid.width),
              c_double(grid.rows / grid.height))
        cairo("translate", None, pen, c_double(-grid.left), c_double(-grid.top))
        yield surface, pen
    finally:
        cairo("destroy", None, pen)
        cairo("surface_destroy", None, surface)


def draw(grid: Grid, on_white: bool, page: c_void_p | None, scan: c_void_p | None = None) -> bytes:
    """The pixels of a page or of a scan, as cairo stores them."""
    with drawing(cairo("image_surface_create", c_void_p, ARGB, grid.columns, grid.rows), grid,
                 on_white) as (surface, pen):
        if page:
            poppler("page_render", None, page, pen)
        else:
            cairo("set_source_surface", None, pen, scan, c_double(0), c_double(0))
            cairo("paint", None, pen)
        cairo("surface_flush", None, surface)
        start = cairo("image_surface_get_data", c_void_p, surface)
        return bytes((c_char * (4 * grid.columns * grid.rows)).from_address(start))


def find_ink(page: c_void_p, whole: Grid) -> Grid:
    """The box round all that the page draws. cairo rounds it outward to whole steps."""
    box, step = [c_double() for _ in range(4)], max(whole.width, whole.height) / FINEST_STEPS
    with drawing(cairo("recording_surface_create", c_void_p, COLOR_AND_ALPHA, None),
                 Grid(0, 0, step, step, 1, 1), False) as (surface, pen):
        poppler("page_render", None, page, pen)
        cairo("recording_surface_ink_extents", None, surface, *map(ctypes.byref, box))
    left, top, width, height = (side.value * step for side in box)
    ink = Grid(left + step / 2, top + step / 2, width - step, height - step, 0, 0)
    return whole if math.dist(ink, whole) < 4 * step else ink


def is_on_its_side(page: c_void_p, box: Grid, scan: c_void_p, columns: int, rows: int) -> bool:
    """Poppler does not tell. Most scans have square pixels. For a fax, which has not, the shades
    of the rows and columns on the page are matched with those of the scan."""
    for across, down in (columns, rows), (rows, columns):
        if math.isclose(across / box.width, down / box.height, rel_tol=0.005):
            return across != columns

    def shades(pixels: bytes) -> list[list[int]]:
        greens = pixels[1::4]
        return [[sum(greens[at * SKETCH:(at + 1) * SKETCH]) for at in range(SKETCH)],
                [sum(greens[at::SKETCH]) for at in range(SKETCH)]]

    def distance(one: list[int], other: list[int]) -> float:
        return min(math.dist(one, other), math.dist(one, other[::-1]))

    shown = shades(draw(box._replace(columns=SKETCH, rows=SKETCH), True, page))
    own = shades(draw(Grid(0, 0, columns, rows, SKETCH, SKETCH), True, None, scan))
    upright, turned = (sum(map(distance, shown, order)) for order in (own, own[::-1]))
    return turned < upright / 2


def grid_of_scan(page: c_void_p, whole: Grid, placed: Placed, scan: c_void_p) -> Grid:
    """Of a scan's place, Poppler gives only the longer and the shorter side, and rounds those. The
    exact box is that of the page or of its ink, whichever has such sides."""
    columns, rows = (cairo(f"image_surface_get_{side}", c_int, scan)
                     for side in ("width", "height"))
    width, height = abs(placed.right - placed.left), abs(placed.bottom - placed.top)

    def fits(box: Grid) -> bool:
        return all(abs(side - other) <= ROUNDING for side, other in zip(
            sorted([box.width, box.height]), sorted([width, height])))

    box = find_ink(page, whole)
    if not fits(box):
        box = whole
    if not fits(box):
        step = math.sqrt(width * height / (columns * rows))
        return Grid(0, 0, step, step, 1, 1)
    if is_on_its_side(page, box, scan, columns, rows):
        columns, rows = rows, columns
    return box._replace(columns=columns, rows=rows)


def find_grid(page: c_void_p) -> Grid:
    """The whole page, on the pixels of its finest scan."""
    width, height = c_double(), c_double()
    poppler("page_get_size", None, page, ctypes.byref(width), ctypes.byref(height))
    whole, grids = Grid(0, 0, width.value, height.value, 0, 0), []
    rest = listed = poppler("page_get_image_mapping", c_void_p, page)
    while rest:
        pictures = PlacedList.from_address(rest)
        placed, rest = pictures.first.contents, pictures.rest
        area = abs((placed.right - placed.left) * (placed.bottom - placed.top))
        if area >= SCAN_SHARE * whole.width * whole.height:
            if scan := c_void_p(poppler("page_get_image", c_void_p, page, placed.number)):
                grids.append(grid_of_scan(page, whole, placed, scan))
                cairo("surface_destroy", None, scan)
    poppler("page_free_image_mapping", None, c_void_p(listed))

    finest = max(grids, key=lambda grid: grid.columns * grid.rows / (grid.width * grid.height),
                 default=Grid(0, 0, POINTS_PER_INCH, POINTS_PER_INCH, DEFAULT_DPI, DEFAULT_DPI))
    across, down = finest.width / finest.columns, finest.height / finest.rows
    columns, rows = max(round(whole.width / across), 1), max(round(whole.height / down), 1)
    return Grid(finest.left - round(finest.left / across) * across,
                finest.top - round(finest.top / down) * down, columns * across, rows * down,
                columns, rows)


def render(path: Path, number: int, on_white: bool) -> tuple[Picture, bool]:
    """Returns a page, and whether it has text, which is now only pixels."""
    with opened(path) as document, owned(
            poppler("document_get_page", c_void_p, document, number)) as page:
        grid = find_grid(page)
        model = "R'G'B'" if on_white else "R'G'B'A"
        pixels = convert(draw(grid, on_white, page), "cairo-RGB24" if on_white else "cairo-ARGB32",
                         f"{model} u8", grid.columns * grid.rows)
        text = c_void_p(poppler("page_get_text", c_void_p, page))
        has_text = bool(text and ctypes.string_at(text).strip())
        glib("free", None, text)
        return Picture(grid.columns, grid.rows, model, "u8", pixels, dpi=(
            POINTS_PER_INCH * grid.columns / grid.width,
            POINTS_PER_INCH * grid.rows / grid.height)), has_text
